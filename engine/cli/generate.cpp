#include <fmt/core.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/graph_input.hpp"
#include "core/files.hpp"
#include "core/names.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "io/write.hpp"
#include "method/learn.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

std::string flag_of(std::string_view option) {
  std::string flag = "--" + std::string(option);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

std::vector<Option> all_model_options() {
  std::vector<Option> options;
  for (const Generator& model : generators()) {
    for (const Option& option : model.options) {
      if (std::ranges::count(options, option.name, &Option::name) == 0) options.push_back(option);
    }
  }
  return options;
}

ModelChoice model_from(const Arguments& arguments) {
  ModelChoice choice = choose_model(arguments.text("--model", "cnrg"));
  const Generator& model = choice.generator;
  for (const Option& option : all_model_options()) {
    if (!arguments.has(flag_of(option.name))) continue;
    const auto own = std::ranges::find(model.options, option.name, &Option::name);
    if (own == model.options.end())
      throw InputError(
          fmt::format("{} is no option of the model {}", flag_of(option.name), model.name));
    choice.settings.set(*own, arguments.text(flag_of(option.name)));
  }
  return choice;
}

Source whole_source(const Arguments& arguments, std::string_view option) {
  if (!arguments.has("--source"))
    throw InputError(flag_of(option) +
                     " needs --source, the graph that the grammar was learnt from: a grammar does "
                     "not hold its edges");
  DatasetSpec dataset = dataset_from(arguments, "--source");
  dataset.component = Component::all;
  return load_dataset(dataset, arguments.text("--data"));
}

/// out.txt becomes out-1.txt.
fs::path numbered(const fs::path& file, std::size_t sample) {
  return file.parent_path() /
         fmt::format("{}-{}{}", file.stem().string(), sample, file.extension().string());
}

int generate_graphs(const Arguments& arguments) {
  const ModelChoice choice = model_from(arguments);
  const auto count =
      static_cast<std::size_t>(arguments.integer("--count", 1, count_limit).value_or(1));
  const fs::path output = output_from(arguments, arguments.text("GRAMMAR"));
  const GrammarFile file =
      parse_grammar_file(read_file(arguments.text("GRAMMAR")), arguments.text("GRAMMAR"));
  const Sampler sampler(file, choice, arguments.integer("--seed", 0, seed_limit),
                        [&](std::string_view option) { return whole_source(arguments, option); });

  std::vector<std::string> lines(count);
  parallel_for(count, [&](std::size_t i) {
    const Sample sample = sampler.draw(static_cast<std::uint32_t>(i + 1));
    const fs::path path = count == 1 ? output : numbered(output, i + 1);
    for (const std::string& warning : write_graph(path, sample.graph, sampler.labels()))
      tell("warning: " + warning);
    if (!sample.warning.empty())
      tell(fmt::format("warning: {}: {}", path.string(), sample.warning));
    const Graph& graph = sample.graph.simple();
    lines[i] = fmt::format("{}: {}, {}{}", path.string(), counted(graph.node_count(), "node"),
                           counted(graph.edge_count(), "distinct edge"),
                           sample.note.empty() ? "" : ", " + sample.note);
  });
  for (const std::string& line : lines) tell(line);
  return exit_done;
}

}  // namespace

Command generate_command() {
  using Count = Parameter::Count;
  std::vector<Parameter> parameters{
      {"GRAMMAR", "", "A file from `cnrg extract` or `cnrg export`", Count::required},
      {"--model", "NAME", "Default cnrg", Count::optional, names_of(generators())},
      {"--seed", "N", "The seed (default: the one that the grammar was learnt with)"},
      {"--count", "N", "How many graphs; with more than one, out.txt becomes out-1.txt and so on"},
      {"--output", "FILE", "The file to write; the format goes by its extension", Count::required},
      {"--source", "GRAPH", "The graph that the grammar was learnt from, for --max-overlap"},
      data_option(),
      jobs_option()};
  for (const Option& option : all_model_options()) {
    parameters.push_back({flag_of(option.name), "X",
                          fmt::format("{} (default: {})", option.summary, option.fallback)});
  }
  return {"generate", "Generate graphs from a grammar",
          "cnrg generate lesmis.json --model cnrg_guided --count 3 -o sample.txt", parameters,
          generate_graphs};
}

}  // namespace cnrg
