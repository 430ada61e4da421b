#include "experiment/plan.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/text.hpp"
#include "experiment/cost.hpp"
#include "experiment/yaml.hpp"

namespace cnrg {

Plan::Plan(Spec spec, const std::filesystem::path& data, const Cancel& cancel)
    : spec_(std::move(spec)) {
  load_datasets(data, cancel);
  list_branches(cancel);
  if (branches_.empty()) {
    throw InputError(spec_.path.string(), spec_.grids[0].line,
                     "exclude rules out every job; narrow it");
  }
}

void Plan::load_datasets(const std::filesystem::path& data, const Cancel& cancel) {
  std::vector<std::string> errors;
  for (std::size_t i = 0; i < spec_.datasets.size(); ++i) {
    cancel.check();
    try {
      Source loaded = load_dataset(spec_.datasets[i], data);
      const auto same = std::ranges::find(sources_, loaded.graph, &SourceGraph::graph);
      const SourceGraph& source =
          same != sources_.end() ? *same : sources_.emplace_back(std::move(loaded.graph));
      datasets_.push_back(
          {spec_.datasets[i].name, &source, std::move(loaded.labels), std::move(loaded.notes)});
    } catch (const InputError& error) {
      errors.emplace_back(
          InputError(spec_.path.string(), spec_.dataset_lines[i], error.what()).what());
    }
  }
  if (!errors.empty()) throw InputError(join(errors, "\n"));
}

void Plan::list_branches(const Cancel& cancel) {
  KeyBuilder key;
  key.add(spec_.name).add(spec_.text);
  for (const Metric& metric : metrics()) key.add(static_cast<std::uint64_t>(metric.revision));
  for (const Dataset& dataset : datasets_) key.add(join(dataset.labels, "\n"));
  const std::uint32_t repeats = std::ranges::max_element(spec_.grids, {}, &Grid::repeats)->repeats;
  for (std::uint32_t repeat = 1; repeat <= repeats; ++repeat) {
    std::unordered_set<Key> seen;
    for (const Grid& grid : spec_.grids) {
      for (const std::size_t dataset : grid.datasets) {
        for (const Cell& root : roots(grid, dataset, repeat)) {
          cancel.check();
          if (seen.insert(root.key).second)
            add_branch({root.source, grid.seed, repeat, root.key}, key);
        }
      }
    }
  }
  key_ = key.key();
}

void Plan::add_branch(const Branch& branch, KeyBuilder& key) {
  const std::vector<Job> all = jobs(branch);
  if (all.empty()) return;
  double seconds = 0;
  for (const Job& job : all) {
    check_size_limits(job.cell);
    key.add(job.cell.key);
    job_count_ += 1 + job.cell.metrics.size();
    seconds += guess_seconds(job.cell);
    for (const Metric* metric : job.cell.metrics) {
      key.add(metric->name);
      seconds += guess_seconds(job.cell, metric);
    }
  }
  key = KeyBuilder().add(key.key());  // so that it does not grow with the grid
  branches_.push_back(branch);
  costs_.push_back(seconds);
}

void Plan::check_size_limits(const Cell& cell) const {
  for (const Metric* metric : cell.metrics) {
    try {
      check_size_limit(*metric, cell.dataset->name, cell.source->graph().node_count());
    } catch (const InputError& error) {
      const auto asks = [&](const Grid& grid) {
        return std::ranges::count(grid.metrics, metric) > 0;
      };
      throw InputError(spec_.path.string(), std::ranges::find_if(spec_.grids, asks)->metrics_line,
                       error.what());
    }
  }
}

std::vector<Job> Plan::jobs(const Branch& branch) const {
  std::vector<Cell> all = cells(branch);
  std::vector<Job> jobs;
  jobs.reserve(all.size());
  std::unordered_map<Key, std::uint32_t> index(all.size());
  for (Cell& cell : all) {
    const auto [at, added] = index.try_emplace(cell.key, jobs.size());
    if (!added) {
      jobs[at->second].cell.add_metrics(cell.metrics);
      continue;
    }
    if (!jobs.empty()) jobs[index.at(cell.parent)].children.push_back(at->second);
    jobs.push_back({std::move(cell)});
  }
  return jobs;
}

}  // namespace cnrg
