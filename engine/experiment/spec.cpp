#include "experiment/spec.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/spec_values.hpp"
#include "io/bounded_input.hpp"
#include "method/compare.hpp"
#include "method/process.hpp"

namespace cnrg {
namespace {

using Words = std::vector<std::string>;

constexpr double job_limit = 1e8;
constexpr double branch_limit = 1e6;
constexpr std::size_t value_limit = 1'000'000;

/// On one line, so that an error about a default points at the top of the spec.
std::string defaults() {
  std::string text = fmt::format("{{models: cnrg, metrics: [{}], summarizers: []",
                                 fmt::join(default_metrics, ", "));
  for (const Axis& axis : axes()) text += fmt::format(", {}: {}", axis.spec_key, axis.fallback);
  return text + '}';
}

Words grid_keys() {
  Words keys{"seed", "datasets"};
  for (const Axis& axis : axes()) keys.emplace_back(axis.spec_key);
  keys.insert(keys.end(), {"repeats", "models", "samples", "metrics", "summarizers", "exclude"});
  return keys;
}

template <class T>
void add_once(std::vector<T>& list, const T& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

/// Reads every key even after a fault, so that one run of the program reports them all.
class SpecReader {
 public:
  SpecReader(Spec& spec, const Recall& recall) : spec_(spec) {
    if (recall.files) lost_ = [&] { return recall.files(spec); };
  }

  void read_all(const Yaml& root) {
    if (root.kind == Yaml::Kind::nothing)
      root.fail("the spec is empty; begin with `datasets: [karate]`");
    Words keys = grid_keys();
    keys.insert(keys.end(), {"name", "limits", "grids", "$schema"});
    for (const Yaml& item : root.as_mapping("a spec")) attempt([&] { item.known_key(keys); });
    if (const Yaml* name = root.find("name")) attempt([&] { spec_.name = name->as_text("name"); });
    if (const Yaml* limits = root.find("limits"))
      attempt([&] { spec_.limits = read_limits(*limits); });

    const Yaml fallback = parse_yaml(defaults(), root.file);
    const Yaml none{.kind = Yaml::Kind::mapping,
                    .file = root.file,
                    .line = root.line,
                    .text = {},
                    .children = {},
                    .key = {}};
    const Yaml* grids = root.find("grids");
    if (grids != nullptr && grids->as_list().empty())
      grids->fail("grids is empty; add a block or remove it");
    std::vector<const Yaml*> exclusions;
    for (const Yaml& block : grids != nullptr ? grids->as_list() : none.as_list()) {
      attempt([&] {
        for (const Yaml& item : block.as_mapping("each item of grids"))
          attempt([&] { check_block_key(item); });
        layers_ = {&block, &root, &fallback};
        spec_.grids.push_back(read_grid());
        exclusions.push_back(find("exclude"));
      });
    }
    // An exclusion may name a dataset or model of any grid, so it waits for all of them.
    for (std::size_t i = 0; i < exclusions.size(); ++i) {
      if (exclusions[i] != nullptr) read_exclusions(*exclusions[i], spec_.grids[i]);
    }
    if (errors_.empty()) check_grids(root.file);
    report();
  }

 private:
  template <class Read>
  void attempt(Read read) {
    try {
      read();
    } catch (const LocatedError& error) {
      if (errors_.size() < 50) add_once(errors_, std::string(error.what()));
    }
  }

  /// Grids and ranges multiply what a short file lists. This ends the reading, unlike other faults.
  void count_values(std::size_t count, const Yaml& at) {
    values_ += count;
    if (values_ <= value_limit) return;
    throw InputError(at.file, at.line,
                     fmt::format("the grids list more than {} values in all; split the study",
                                 with_commas(value_limit)));
  }

  void report() {
    if (errors_.empty()) return;
    const std::size_t prefix = spec_.path.string().size() + 1;
    std::ranges::stable_sort(
        errors_, {}, [&](const std::string& error) { return std::stoul(error.substr(prefix)); });
    throw InputError(join(errors_, "\n"));
  }

  static void check_block_key(const Yaml& item) {
    const std::string key = plain_name(item.key);
    if (key == "name" || key == "limits" || key == "grids") {
      throw LocatedError(item.file, item.key_line,
                         key + " belongs to the whole spec; move it to the top level");
    }
    item.known_key(grid_keys());
  }

  const Yaml* find(std::string_view key) const {
    for (const Yaml* layer : layers_) {
      if (const Yaml* value = layer->find(key)) return value;
    }
    return nullptr;
  }

  /// The distinct results of `read` on each item of a list.
  template <class Read>
  auto read_list(std::string_view key, Read read, bool may_be_empty = false) {
    std::vector<decltype(read(*layers_[0]))> list;
    const Yaml& value = *find(key);
    count_values(value.as_list().size(), value);
    if (value.as_list().size() > list_limit) value.fail(too_long(key));
    if (value.as_list().empty() && !may_be_empty) {
      attempt([&] { value.fail(fmt::format("{} is empty; list at least one", key)); });
    }
    for (const Yaml& item : value.as_list()) {
      attempt([&] { add_once(list, item.locate([&] { return read(item); })); });
    }
    return list;
  }

  template <class Number>
  void read_number(std::string_view key, std::int64_t least, std::int64_t most, Number& number) {
    if (const Yaml* value = find(key))
      attempt([&] { number = static_cast<Number>(value->as_integer(key, least, most)); });
  }

  std::vector<Level> read_levels(const Axis& axis) {
    if (!axis.is_number())
      return read_list(axis.spec_key,
                       [&](const Yaml& item) { return axis.parse(item.as_text(axis.column)); });
    std::vector<Level> levels;
    attempt([&] {
      const Yaml& value = *find(axis.spec_key);
      levels = read_numbers(value, axis.column, axis.least, count_limit);
      count_values(levels.size(), value);
      if (levels.empty()) value.fail(fmt::format("{} is empty; list at least one", axis.spec_key));
    });
    return levels;
  }

  void read_clusterers(Grid& grid) {
    grid.clusterers_line = find("clusterers")->line;
    read_list("clusterers", [&](const Yaml& item) {
      for (const ClustererChoice& choice : read_clusterer_choices(item, spec_.path.parent_path())) {
        Recipe recipe;
        recipe.set_clusterer(choice);
        if (recipe.own) {
          add_once(grid.clusterers, add_labelled(spec_.clusterers, "clusterers", choice, item));
        } else {
          add_once(grid.levels[0], recipe.levels[0]);
        }
      }
      return item.line;
    });
  }

  /// Null for one that is stored unasked.
  const Metric* read_metric(const Yaml& item) {
    if (item.kind != Yaml::Kind::mapping) {
      const auto chosen = choose_metrics({&item.as_text("a metric"), 1});
      return chosen.empty() ? nullptr : chosen[0];
    }
    const auto metric = read_outside_metric(item, spec_.path.parent_path());
    for (const auto& known : spec_.metrics) {
      if (known->name != metric->name) continue;
      if (known->revision != metric->revision) item.fail(label_clash("metrics", metric->name));
      return known.get();
    }
    return spec_.metrics.emplace_back(metric).get();
  }

  Grid read_grid() {
    Grid grid;
    grid.line = layers_[0]->line;
    read_number("seed", 0, seed_limit, grid.seed);
    read_number("repeats", 1, count_limit, grid.repeats);
    read_number("samples", 1, count_limit, grid.samples);
    if (find("datasets") != nullptr) {
      for (const auto& matches :
           read_list("datasets", [&](const Yaml& item) { return add_datasets(item); })) {
        for (const std::size_t dataset : matches) add_once(grid.datasets, dataset);
      }
    } else if (errors_.empty()) {
      attempt([&] { layers_[0]->fail("no datasets; add a line such as `datasets: [karate]`"); });
    }
    read_clusterers(grid);
    for (const Axis& axis : std::span(axes()).subspan(1))
      grid.levels[index_of(axis)] = read_levels(axis);
    const auto add_models = [&](const Yaml& item) {
      for (const ModelChoice& choice : read_model_choices(item, spec_.path.parent_path()))
        add_once(grid.models, add_model(choice, item));
      return item.line;
    };
    read_list("models", add_models, true);
    grid.metrics = read_list(
        "metrics", [&](const Yaml& item) { return read_metric(item); }, true);
    std::erase(grid.metrics, nullptr);
    grid.summarizers = read_list(
        "summarizers",
        [](const Yaml& item) {
          return &find_named(summarizers(), "summarizer", item.as_text("a summarizer"));
        },
        true);
    grid.metrics_line = find("metrics")->line;
    return grid;
  }

  std::vector<std::size_t> add_datasets(const Yaml& item) {
    std::vector<std::size_t> indices;
    for (const DatasetSpec& dataset : read_dataset_specs(item, spec_.path.parent_path(), lost_))
      indices.push_back(add_dataset(item, dataset));
    count_values(indices.size() - 1, item);
    return indices;
  }

  std::size_t add_dataset(const Yaml& item, const DatasetSpec& dataset) {
    const auto known = std::ranges::find(spec_.datasets, dataset.name, &DatasetSpec::name);
    const std::size_t index = known - spec_.datasets.begin();
    if (known == spec_.datasets.end()) {
      spec_.datasets.push_back(dataset);
      spec_.dataset_lines.push_back(item.line);
    } else if (*known != dataset) {
      item.fail(fmt::format("two different datasets are called {}; give this one another `name`",
                            in_quotes(dataset.name)));
    }
    return index;
  }

  std::size_t add_model(const ModelChoice& choice, const Yaml& item) {
    if (std::ranges::count(summarizers(), choice.label, &Summarizer::name) > 0) {
      item.fail(fmt::format("{} is a summarizer's name in the results; choose another `label`",
                            in_quotes(choice.label)));
    }
    return add_labelled(spec_.models, "models", choice, item);
  }

  static std::string label_clash(std::string_view kind, std::string_view label) {
    return fmt::format("two different {} are called {}; give this one its own `label`", kind,
                       in_quotes(label));
  }

  /// Its place in the list, to which it is added if need be.
  template <class Choice>
  std::size_t add_labelled(std::vector<Choice>& list, std::string_view kind, const Choice& choice,
                           const Yaml& item) {
    count_values(1, item);
    if (list.size() > list_limit) item.fail(too_long(kind));
    const auto known = std::ranges::find(list, choice.label, &Choice::label);
    const std::size_t index = known - list.begin();
    if (known == list.end()) {
      list.push_back(choice);
    } else if (*known != choice) {
      item.fail(label_clash(kind, choice.label));
    }
    return index;
  }

  void read_exclusions(const Yaml& value, Grid& grid) {
    for (const Yaml& item : value.as_list()) {
      count_values(1, item);
      attempt([&] {
        grid.exclusions.push_back(read_exclusion(item, spec_));
        for (const auto& [column, values] : grid.exclusions.back())
          count_values(values.size(), item);
      });
    }
  }

  void check_grids(std::string_view file) {
    double jobs = 0;

    for (const Grid& grid : spec_.grids) {
      const auto count = [](const auto& list) { return static_cast<double>(list.size()); };
      double roots =
          count(grid.datasets) * grid.repeats * (count(grid.levels[0]) + count(grid.clusterers));
      double branch = 1;
      for (const std::size_t model : grid.models)
        branch += static_cast<double>(grid.samples) * spec_.models[model].generation();
      for (const Axis& axis : std::span(axes()).subspan(1))
        branch *= count(grid.levels[index_of(axis)]);
      jobs += roots * branch * (1 + count(grid.metrics));
      if (jobs > job_limit || branch > branch_limit) {
        throw LocatedError(file, grid.line,
                           "the grid has more than 100 million jobs, or a million graphs from one "
                           "dendrogram; lower repeats or samples, or split the study");
      }
      for (const std::size_t dataset : grid.datasets) {
        if (spec_.seeds.emplace(dataset, grid.seed).first->second == grid.seed) continue;
        throw LocatedError(file, grid.line,
                           fmt::format("{} has two seeds, whose rows could not be told apart; "
                                       "use one seed and more repeats",
                                       in_quotes(spec_.datasets[dataset].name)));
      }
    }
  }

  Spec& spec_;
  LostFiles lost_;
  /// Where a grid's key is looked for, in order.
  std::vector<const Yaml*> layers_;
  Words errors_;
  std::size_t values_ = 0;
};

}  // namespace

Cancel Limits::for_job(const std::atomic<bool>& stop) const {
  if (!job_seconds) return Cancel(stop);
  return Cancel(stop, std::chrono::duration_cast<Cancel::Clock::duration>(
                          std::chrono::duration<double>(*job_seconds)));
}

std::vector<Recipe> Grid::recipes(const Recipe& start, Stage stage) const {
  std::vector<Recipe> all{start};
  for (const Axis& axis : axes()) {
    if (axis.stage != stage) continue;
    for (const Recipe& recipe : std::exchange(all, {})) {
      for (const Level level : levels[index_of(axis)])
        all.emplace_back(recipe).levels[index_of(axis)] = level;
    }
  }
  return all;
}

Spec parse_spec(std::string text, const std::filesystem::path& path, const Recall& recall) {
  Spec spec;
  spec.path = path;
  spec.name = path.stem().string();
  const std::string file = path.string();
  spec.text = decode_yaml(std::move(text), file);
  SpecReader(spec, recall).read_all(parse_yaml(spec.text, file));
  return spec;
}

Spec read_spec(const std::filesystem::path& path, const std::filesystem::path& origin,
               const Recall& recall) {
  return parse_spec(read_bounded(path, yaml_bytes_limit), origin.empty() ? path : origin, recall);
}

void refuse_commands(const Spec& spec, std::string_view consent) {
  const auto refuse = [&](std::string_view kind, std::string_view label, const Words& command) {
    if (command.empty()) return;
    throw InputError(fmt::format("{}: the {} {} runs `{}`; if you trust this spec, add {}",
                                 spec.path.string(), kind, in_quotes(label),
                                 printable(shell_command(command)), consent));
  };
  for (const ModelChoice& choice : spec.models) refuse("model", choice.label, choice.command);
  for (const ClustererChoice& choice : spec.clusterers)
    refuse("clusterer", choice.label, choice.command);
  for (const auto& metric : spec.metrics) refuse("metric", metric->name, metric->program().words);
}

std::filesystem::path default_database(const Spec& spec, std::string_view suffix) {
  std::string name = printable(spec.name);
  std::ranges::replace(name, '/', '_');
  return fmt::format("results/{}{}.db", name, suffix);
}

}  // namespace cnrg
