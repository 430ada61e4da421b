#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "cli/console.hpp"
#include "cli/graph_input.hpp"
#include "core/files.hpp"
#include "core/names.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "experiment/cost.hpp"
#include "io/write.hpp"
#include "method/learn.hpp"
#include "run/memory_gate.hpp"
#include "run/resources.hpp"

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
    for (const Option& option : options_of(model)) {
      if (std::ranges::count(options, option.name, &Option::name) == 0) options.push_back(option);
    }
  }
  return options;
}

ModelChoice model_from(const Arguments& arguments) {
  ModelChoice choice = choose_model(arguments.text("--model", "cnrg"));
  for (const Option& option : all_model_options()) {
    if (!arguments.has(flag_of(option.name))) continue;
    if (std::ranges::count(options_of(choice.generator), option.name, &Option::name) == 0)
      throw InputError(
          fmt::format("{} is no option of the model {}", flag_of(option.name), choice.label));
    choice.set(option.name, arguments.text(flag_of(option.name)));
  }
  return choice;
}

/// A pipe can be read only once, so it is taken for a grammar unless `--format` says otherwise.
bool names_grammar(const Arguments& arguments) {
  const fs::path path = arguments.text("INPUT");
  std::error_code error;
  if ((arguments.has("--format") && !arguments.has("--source")) || path == "-") return false;
  if (!fs::exists(path, error)) return path.extension() == ".json";
  if (!fs::is_regular_file(path, error)) return !fs::is_directory(path, error);
  std::string head(4096, '\0');
  std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head));
  if (head.find("\"cnrg-grammar\"") != std::string::npos) return true;
  if (path.extension() != ".json" &&
      head.find_first_not_of(" \r\n\t\xef\xbb\xbf") != head.find('{'))
    return false;
  // Of JSON files, only node-link graphs have this key.
  const std::string text = read_file(path);
  return text.find("\"cnrg-grammar\"") != std::string::npos ||
         text.find("\"source\"") == std::string::npos;
}

/// A flag that would do nothing must not pass for one that did.
void refuse_flags(const Arguments& arguments, const std::vector<Parameter>& flags,
                  std::string_view why) {
  for (const Parameter& flag : flags) {
    if (arguments.has(flag.name))
      throw InputError(fmt::format("{} does not apply: {}", flag.name, why));
  }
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

std::vector<fs::path> outputs_from(const Arguments& arguments) {
  const std::int64_t count = arguments.integer("--count", 1, count_limit).value_or(1);
  const fs::path output = arguments.text("--output");
  std::vector<fs::path> files;
  for (std::int64_t sample = 1; sample <= count; ++sample)
    check_output(arguments, files.emplace_back(count == 1 ? output : numbered(output, sample)));
  return files;
}

/// `bytes` is what one draw needs, which bounds how many run at once.
void write_samples(const Sampler& sampler, const std::vector<fs::path>& files, double bytes) {
  MemoryGate gate(usable_memory());
  std::vector<std::string> lines(files.size());
  parallel_for(files.size(), [&](std::size_t i) {
    const MemoryGate::Pass pass(gate, static_cast<std::uint64_t>(bytes), {});
    const Sample sample = sampler.draw(static_cast<std::uint32_t>(i + 1));
    const fs::path& path = files[i];
    for (const std::string& warning : write_graph(path, sample.graph, sampler.labels()))
      tell("warning: " + warning);
    if (!sample.warning.empty())
      tell(fmt::format("warning: {}: {}", path.string(), sample.warning));
    const Graph& graph = sample.graph.simple();
    lines[i] =
        fmt::format("{}: {}, {}{}{}", path.string(), counted(graph.node_count(), "node"),
                    counted(sample.graph.tie_count(),
                            sample.graph.kind().directed ? "distinct arc" : "distinct edge"),
                    sample.overlap ? fmt::format(", edge_overlap {:.3f}", *sample.overlap) : "",
                    sample.note.empty() ? "" : ", " + sample.note);
  });
  for (const std::string& line : lines) tell(line);
}

int generate_graphs(const Arguments& arguments) {
  const ModelChoice choice = model_from(arguments);
  const std::vector<fs::path> files = outputs_from(arguments);
  const std::string input = arguments.text("INPUT");
  if (names_grammar(arguments)) {
    refuse_flags(arguments, recipe_options(), input + " is a grammar, already learnt");
    if (!arguments.has("--source"))
      refuse_flags(arguments, feature_options(), input + " is a grammar, which says what it keeps");
    const GrammarFile file = parse_grammar_file(read_file(input), input);
    const double bytes = check_sample_fits(choice, file.grammar.node_count(),
                                           file.grammar.edge_count(), usable_memory());
    write_samples(Sampler(file, choice, arguments.integer("--seed", 0, seed_limit),
                          [&](std::string_view option) { return whole_source(arguments, option); }),
                  files, bytes);
    return exit_done;
  }
  if (arguments.has("--source"))
    throw InputError("--source goes with a grammar, and " + input + " is none");
  std::vector<Parameter> axis_flags = recipe_options();
  std::erase_if(axis_flags, [](const Parameter& flag) { return flag.name == "--repeat"; });
  if (choice.generator.fit != nullptr)
    refuse_flags(arguments, axis_flags, choice.label + " draws on no grammar");
  Recipe recipe = recipe_from(arguments);
  Source source = source_from(arguments, "INPUT");
  tell_notes(arguments.text("--partition"), recipe.read_partition(source.labels));
  if (const std::string note = ignoring_note(choice.generator, choice.label, source.graph, false);
      !note.empty())
    tell("warning: " + note);
  const double bytes = check_sample_fits(choice, source.graph.simple().node_count(),
                                         source.graph.simple().edge_count(), usable_memory());
  const Learnt learnt(std::move(source), recipe, seed_from(arguments), repeat_from(arguments),
                      &choice, false);
  write_samples(Sampler(learnt), files, bytes);
  return exit_done;
}

}  // namespace

Command generate_command() {
  using Count = Parameter::Count;
  std::vector<Parameter> parameters{
      {"INPUT", "", "A graph, or a grammar from `cnrg extract` or `cnrg export`", Count::required},
      {"--model", "NAME", "Default cnrg", Count::optional, names_of(generators())},
      {"--seed", "N", "The seed (default: 1, or the one that a grammar was learnt with)"},
      {"--count", "N", "How many graphs; with more than one, out.txt becomes out-1.txt and so on"},
      {"--output", "FILE", "The file to write; the format goes by its extension", Count::required},
      {"--source", "GRAPH", "The graph that the grammar was learnt from, for --max-overlap"}};
  std::ranges::copy(recipe_options(), std::back_inserter(parameters));
  for (const Option& option : all_model_options()) {
    parameters.push_back({flag_of(option.name), "X",
                          fmt::format("{} (default: {})", option.summary, option.fallback)});
  }
  return {"generate", "Generate graphs like a graph, or from a grammar",
          "cnrg generate lesmis --model cnrg_guided --count 3 -o sample.txt",
          with_graph_options(parameters), generate_graphs};
}

}  // namespace cnrg
