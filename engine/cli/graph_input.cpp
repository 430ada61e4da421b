#include "cli/graph_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"
#include "io/formats.hpp"
#include "metrics/sizes.hpp"

namespace cnrg {
namespace {

/// A second graph has flags of its own, because it is seldom saved as the first is.
std::string reading_flag(std::string_view graph, std::string_view option) {
  return (graph == "OTHER" ? "--other-" : "--") + std::string(option);
}

std::vector<Parameter> reading_options(const std::string& graph) {
  using Count = Parameter::Count;
  return {{reading_flag(graph, "format"), "NAME", graph + "'s format, if the guess is wrong",
           Count::optional, names_of(input_formats())},
          {reading_flag(graph, "header"),
           "BOOL",
           "Whether " + graph + "'s first row is a header",
           Count::optional,
           {"true", "false"}},
          {reading_flag(graph, "columns"), "A,B",
           graph + "'s columns with an edge's ends: names, or numbers from 1"}};
}

ReadOptions read_options_from(const Arguments& arguments, std::string_view graph) {
  ReadOptions options{.header = arguments.flag(reading_flag(graph, "header")),
                      .columns = arguments.list(reading_flag(graph, "columns")),
                      .format = arguments.text(reading_flag(graph, "format")),
                      .directed = arguments.has("--directed"),
                      .bipartite = arguments.has("--bipartite"),
                      .weights = arguments.text("--weights"),
                      .classes = arguments.text("--classes"),
                      .is_sample = graph == "OTHER"};
  if (options.is_sample && !options.weights.empty())
    options.weights = arguments.text("--other-weights", options.weights);
  if (options.is_sample && !options.classes.empty())
    options.classes = arguments.text("--other-classes", options.classes);
  check_read_options(options);
  return options;
}

}  // namespace

std::vector<Parameter> feature_options() {
  return {
      {"--directed", "", "Keep the edges' directions"},
      {"--bipartite", "", "Keep the two sides"},
      {"--classes", "FILE",
       "Keep the nodes' classes: a file of nodes and classes, or an attribute"},
      {"--weights", "COLUMN",
       "Keep the weights: a column's name or number, an attribute, or true for the obvious one"}};
}

std::vector<Parameter> with_graph_options(std::vector<Parameter> parameters) {
  for (const Parameter& graph : std::vector(parameters)) {
    if (graph.is_option()) continue;
    for (const Parameter& option : reading_options(graph.name)) parameters.push_back(option);
  }
  parameters.push_back({"--component",
                        "WHICH",
                        "What to keep of the source",
                        Parameter::Count::optional,
                        {"largest", "all"}});
  std::ranges::copy(feature_options(), std::back_inserter(parameters));
  parameters.push_back(data_option());
  parameters.push_back(jobs_option());

  return parameters;
}

DatasetSpec dataset_from(const Arguments& arguments, std::string_view name) {
  const std::string word = arguments.text(name);
  DatasetSpec dataset = word == "-" ? DatasetSpec{word, word} : name_dataset(word);
  dataset.component = parse_component(arguments.text("--component", "largest"));
  dataset.options = read_options_from(arguments, name);
  return dataset;
}

Source source_from(const Arguments& arguments, std::string_view name) {
  Source source = load_dataset(dataset_from(arguments, name), arguments.text("--data"));
  tell_notes(arguments.text(name), source.notes);
  return source;
}

void add_sizes(Facts& facts, const Network& graph) {
  for (const Score& size : graph_scores(graph))
    facts.add_count(std::string(size.name), static_cast<std::uint64_t>(*size.value));
}

std::vector<Parameter> recipe_options() {
  std::vector<Parameter> options;
  for (const Axis& axis : axes()) {
    options.push_back({fmt::format("--{}", axis.column), axis.is_number() ? "N" : "NAME",
                       fmt::format("{} (default: {})", axis.summary, axis.fallback),
                       Parameter::Count::optional, axis.names});
  }
  options.push_back(
      {"--resolution", "X",
       fmt::format("For leiden and louvain. {} (default: 1)", resolution_option.summary)});
  options.push_back({"--partition", "FILE",
                     "In place of a clusterer: a row for each node, with its part or its parts"});
  options.push_back({"--repeat", "N", "Which repeat of an experiment to match (default: 1)"});
  return options;
}

Recipe recipe_from(const Arguments& arguments) {
  std::map<std::string, std::string> words;
  for (const std::string& key : recipe_keys()) {
    if (arguments.has("--" + key)) words[key] = arguments.text("--" + key);
  }
  return Recipe::named(words);
}

std::uint32_t repeat_from(const Arguments& arguments) {
  return static_cast<std::uint32_t>(arguments.integer("--repeat", 1, count_limit).value_or(1));
}

}  // namespace cnrg
