#include "experiment/plan.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "core/text.hpp"
#include "experiment/cost.hpp"
#include "experiment/yaml.hpp"

namespace cnrg {

namespace {

/// Keys are summed where their order must not count.
void add_to_sum(Key& sum, const Key& key) { sum = {sum.high + key.high, sum.low + key.low}; }

Key meaning_of(const Cell& cell) {
  std::uint64_t metrics = 0;
  for (const Metric* metric : cell.metrics)
    metrics += mix(checksum(metric->name), metric->revision);
  KeyBuilder meaning;
  meaning.add(cell.key).add(cell.dataset->name).add(column_value(cell, "model")).add(metrics);
  if (cell.recipe.own) meaning.add(cell.recipe.own->label);
  return meaning.key();
}

void note_ignored(Dataset& dataset, const Cell& cell) {
  const auto add = [&](const About& algorithm, std::string_view label, bool is_metric) {
    const std::string note = ignoring_note(algorithm, label, cell.source->network(), is_metric);
    if (!note.empty() && std::ranges::count(dataset.notes, note) == 0)
      dataset.notes.push_back(note);
  };
  if (cell.stage == Stage::generate || cell.stage == Stage::summarize)
    add(cell.algorithm(), column_value(cell, "model"), false);
  for (const Metric* metric : cell.metrics) add(*metric, metric->name, true);
}

std::vector<Job> jobs_of(std::vector<Cell> cells) {
  std::vector<Job> jobs;
  jobs.reserve(cells.size());
  std::unordered_map<Key, std::uint32_t> index(cells.size());
  for (Cell& cell : cells) {
    const auto [at, added] = index.try_emplace(cell.key, jobs.size());
    if (!added) {
      add_metrics(jobs[at->second].cell.metrics, cell.metrics);
      continue;
    }
    if (!jobs.empty()) jobs[index.at(cell.parent)].children.push_back(at->second);
    jobs.push_back({std::move(cell)});
  }
  return jobs;
}

}  // namespace

Plan::Plan(Spec spec, const std::filesystem::path& data, const Cancel& cancel, const Recall& recall)
    : spec_(std::move(spec)) {
  load_datasets(data, recall, cancel);
  for (const Grid& grid : spec_.grids) {
    for (const std::size_t dataset : grid.datasets) add_clusterers(grid, datasets_[dataset]);
  }
  list_branches(cancel);
  if (branches_.empty()) {
    throw InputError(spec_.path.string(), spec_.grids[0].line,
                     "exclude rules out every job; narrow it");
  }
}

void Plan::load_datasets(const std::filesystem::path& data, const Recall& recall,
                         const Cancel& cancel) {
  std::vector<std::string> errors;
  for (std::size_t i = 0; i < spec_.datasets.size(); ++i) {
    cancel.check();
    try {
      const DatasetSpec& dataset = spec_.datasets[i];
      auto stored =
          recall.graph && is_missing(dataset, data) ? recall.graph(spec_, dataset) : std::nullopt;
      Source loaded = stored ? std::move(*stored) : load_dataset(dataset, data);
      const auto same = std::ranges::find(sources_, loaded.graph, &SourceGraph::network);
      const SourceGraph& source =
          same != sources_.end() ? *same : sources_.emplace_back(std::move(loaded.graph));
      datasets_.push_back({dataset.name, &source, std::move(loaded.labels), std::move(loaded.notes),
                           stored.has_value()});
    } catch (const InputError& error) {
      errors.emplace_back(
          InputError(spec_.path.string(), spec_.dataset_lines[i], error.what()).what());
    }
  }
  if (!errors.empty()) throw InputError(join(errors, "\n"));
}

void Plan::list_branches(const Cancel& cancel) {
  for (const Dataset& dataset : datasets_)
    add_to_sum(key_, KeyBuilder()
                         .add(dataset.name)
                         .add(dataset.source->key)
                         .add(labels_key(dataset.labels))
                         .key());
  const std::uint32_t repeats = std::ranges::max_element(spec_.grids, {}, &Grid::repeats)->repeats;
  for (std::uint32_t repeat = 1; repeat <= repeats; ++repeat) {
    std::unordered_set<Key> seen;
    for (const Grid& grid : spec_.grids) {
      for (const std::size_t dataset : grid.datasets) {
        for (const Cell& root : roots(grid, dataset, repeat)) {
          cancel.check();
          if (seen.insert(root.key).second) add_branch({root.source, grid.seed, repeat, root.key});
        }
      }
    }
  }
  key_ = KeyBuilder().add(spec_.name).add(key_).key();

  std::unordered_map<const SourceGraph*, std::string_view> names;
  for (const Dataset& dataset : datasets_) {
    std::string_view& name = names.try_emplace(dataset.source, dataset.name).first->second;
    name = std::min<std::string_view>(name, dataset.name);
  }
  std::ranges::sort(branches_, {}, [&](const Branch& branch) {
    return std::tuple(branch.repeat, names[branch.source], branch.root);
  });
}

void Plan::add_branch(Branch branch) {
  std::vector<Cell> all = cells(branch);
  if (all.empty()) return;
  for (const Cell& cell : all) {
    check_size_limits(cell);
    if (!cell.link) add_to_sum(key_, meaning_of(cell));
    Dataset& dataset = datasets_[cell.dataset - datasets_.data()];
    add_metrics(dataset.metrics, cell.metrics);
    if (cell.source->network().kind().features() != 0) note_ignored(dataset, cell);
  }
  double microseconds = 0;  // whole ones, whose sum does not depend on their order
  for (const Job& job : jobs_of(std::move(all))) {
    job_count_ += 1 + job.cell.metrics.size();
    microseconds += std::floor(1e6 * guess_seconds(job.cell));
    for (const Metric* metric : job.cell.metrics)
      microseconds += std::floor(1e6 * guess_seconds(job.cell, metric));
  }
  branch.seconds = microseconds / 1e6;
  branches_.push_back(branch);
}

void Plan::check_size_limits(const Cell& cell) const {
  for (const Metric* metric : cell.metrics) {
    try {
      const Node nodes = cell.source->graph().node_count();
      check_size_limit(*metric, cell.dataset->name, nodes);
      if (const double scale = cell.model->scale(); scale > 1)
        check_size_limit(*metric, cell.dataset->name + " by " + cell.model->label,
                         static_cast<Node>(std::min<double>(nodes * scale, no_node)));
    } catch (const InputError& error) {
      const auto asks = [&](const Grid& grid) {
        return std::ranges::count(grid.metrics, metric) > 0;
      };
      throw InputError(spec_.path.string(), std::ranges::find_if(spec_.grids, asks)->metrics_line,
                       error.what());
    }
  }
}

std::vector<Job> Plan::jobs(const Branch& branch) const { return jobs_of(cells(branch)); }

}  // namespace cnrg
