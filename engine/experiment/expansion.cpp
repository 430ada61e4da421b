// Expands a branch into cells: the union, over the spec's grids, of what each asks for and does
// not exclude.

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "experiment/plan.hpp"

namespace cnrg {
namespace {

bool excludes(const Grid& grid, const Cell& cell, std::string_view metric = "") {
  return std::ranges::any_of(grid.exclusions, [&](const Exclusion& exclusion) {
    return std::ranges::all_of(exclusion, [&](const auto& entry) {
      return entry.second.contains(entry.first == "metric" ? std::string(metric)
                                                           : column_value(cell, entry.first));
    });
  });
}

class Expansion {
 public:
  explicit Expansion(const Spec& spec)
      : spec_(spec), has_chains_(std::ranges::any_of(spec.models, [](const ModelChoice& model) {
          return model.generation() > 1;
        })) {}

  std::vector<Cell> take() { return std::move(cells_); }

  void add_root(const Grid& grid, const Cell& root) {
    if (root.stage == Stage::cluster) return add_grammars(grid, root);
    add(root);
    if (root.stage == Stage::fit) add_graphs(grid, root, *root.model);
  }

 private:
  void add_grammars(const Grid& grid, const Cell& dendrogram) {
    bool rooted = false;
    for (const Recipe& recipe : grid.recipes(dendrogram.recipe, Stage::extract)) {
      Cell grammar = dendrogram;
      grammar.recipe = recipe;
      grammar.advance(Stage::extract);
      if (excludes(grid, grammar)) continue;
      if (!std::exchange(rooted, true)) add(dendrogram);
      add(grammar);
      for (const std::size_t model : grid.models) {
        if (spec_.models[model].generator.fit == nullptr)
          add_graphs(grid, grammar, spec_.models[model]);
      }
    }
  }

  void add_graphs(const Grid& grid, const Cell& fit, const ModelChoice& choice) {
    for (std::uint32_t sample = 1; sample <= grid.samples; ++sample) {
      Cell graph = fit;
      graph.model = &choice;
      graph.sample = sample;
      graph.advance(Stage::generate);
      if (excludes(grid, graph)) continue;
      while (graph.generation < choice.generation()) add_generation(graph);
      graph.metrics = grid.metrics;
      // A model can score well by copying, so its overlap is always reported.
      if (choice.keeps_nodes()) add_metrics(graph.metrics, {&overlap_, 1});
      std::erase_if(graph.metrics, [&](const Metric* metric) {
        return (metric == overlap_ && choice.generator.nodes == Nodes::hidden) ||
               excludes(grid, graph, metric->name);
      });
      add(std::move(graph));
    }
  }

  /// Adds the jobs between this sample and the next generation's, which it then becomes.
  void add_generation(Cell& graph) {
    add_link(graph);
    graph.next_generation();
    for (const Stage stage : learning_stages(graph.model)) {
      graph.advance(stage);
      add_link(graph);
    }
    graph.advance(Stage::generate);
  }

  /// Where the dataset's first cell for this job stands, or is to.
  std::size_t first_place(const Cell& cell) {
    return first_
        .try_emplace(KeyBuilder().add(cell.key).add(cell.dataset->name).key(), cells_.size())
        .first->second;
  }

  /// A job needs a link only while no cell shows it.
  void add_link(const Cell& cell) {
    if (first_place(cell) == cells_.size()) cells_.emplace_back(cell).link = true;
  }

  void add(Cell cell) {
    std::size_t place = has_chains_ ? first_place(cell) : cells_.size();
    if (place < cells_.size() && !cells_[place].link) place = cells_.size();
    if (spec_.grids.size() > 1) {
      if (const auto [at, added] = index_.try_emplace(name_of(cell), place); !added) {
        add_metrics(cells_[at->second].metrics, cell.metrics);
        return;
      }
    }
    (place < cells_.size() ? cells_[place] : cells_.emplace_back()) = std::move(cell);
  }

  const Spec& spec_;
  bool has_chains_;
  const Metric* overlap_ = &find_metric("edge_overlap");
  std::vector<Cell> cells_;
  std::unordered_map<Key, std::size_t> index_;
  std::unordered_map<Key, std::size_t> first_;
};

}  // namespace

void Plan::add_clusterers(const Grid& grid, Dataset& dataset) const {
  for (const std::size_t index : grid.clusterers) {
    Cell root{{}, &dataset};
    root.recipe.set_clusterer(spec_.clusterers[index]);
    if (dataset.clusterers.contains(index) || excludes(grid, root)) continue;
    try {
      for (const std::string& note : root.recipe.read_partition(dataset.labels, dataset.name))
        dataset.notes.push_back(fmt::format("partition {}: {}", root.recipe.own->label, note));
    } catch (const InputError& error) {
      throw InputError(
          spec_.path.string(), grid.clusterers_line,
          fmt::format("for the dataset {}, {}", in_quotes(dataset.name), error.what()));
    }
    dataset.clusterers.emplace(index, root.recipe);
  }
}

std::vector<Cell> Plan::roots(const Grid& grid, std::size_t dataset, std::uint32_t repeat) const {
  std::vector<Cell> roots;
  if (repeat > grid.repeats) return roots;
  const auto add = [&](Stage stage, const Recipe& recipe, const ModelChoice* model,
                       const Summarizer* summarizer) {
    const Step step{.source = datasets_[dataset].source,
                    .seed = grid.seed,
                    .repeat = repeat,
                    .recipe = recipe,
                    .model = model,
                    .summarizer = summarizer};
    roots.emplace_back(Cell{step, &datasets_[dataset]}).advance(stage);
  };
  for (const std::size_t index : grid.models) {
    if (spec_.models[index].generator.fit != nullptr)
      add(Stage::fit, {}, &spec_.models[index], nullptr);
  }
  for (const Summarizer* summarizer : grid.summarizers)
    add(Stage::summarize, {}, nullptr, summarizer);
  for (const Recipe& recipe : grid.recipes({}, Stage::cluster))
    add(Stage::cluster, recipe, nullptr, nullptr);
  for (const auto& [index, recipe] : datasets_[dataset].clusterers) {
    if (std::ranges::count(grid.clusterers, index) > 0)
      add(Stage::cluster, recipe, nullptr, nullptr);
  }
  return roots;
}

std::vector<Cell> Plan::cells(const Branch& branch) const {
  Expansion expansion(spec_);
  for (const Grid& grid : spec_.grids) {
    for (const std::size_t dataset : grid.datasets) {
      if (datasets_[dataset].source != branch.source) continue;
      for (const Cell& root : roots(grid, dataset, branch.repeat)) {
        if (root.key == branch.root && !excludes(grid, root)) expansion.add_root(grid, root);
      }
    }
  }
  return expansion.take();
}

}  // namespace cnrg
