#include "cli/console.hpp"
#include "cli/graph_input.hpp"
#include "core/files.hpp"
#include "method/learn.hpp"

namespace cnrg {
namespace {

int extract(const Arguments& arguments) {
  Recipe recipe = recipe_from(arguments);
  const std::filesystem::path output = output_from(arguments);
  Source source = source_from(arguments, "GRAPH");
  tell_notes(arguments.text("--partition"), recipe.read_partition(source.labels));
  Learnt learnt(std::move(source), recipe, seed_from(arguments), repeat_from(arguments), nullptr,
                !output.empty());
  Facts facts;
  add_sizes(facts, learnt.network());
  facts.add(learnt.product().scores);
  facts.add("cluster_seconds", learnt.seconds(Stage::cluster));
  facts.add("extract_seconds", learnt.seconds(Stage::extract));
  if (!output.empty()) write_file(output, format_grammar_file(std::move(learnt).grammar_file()));
  facts.print(arguments);
  return exit_done;
}

}  // namespace

Command extract_command() {
  std::vector<Parameter> parameters = recipe_options();
  parameters.insert(parameters.end(), {{"GRAPH", "", "A file, or a name from the catalog",
                                        Parameter::Count::required},
                                       seed_option(),
                                       json_option(),
                                       {"--output", "FILE", "Write the grammar here, as JSON"}});
  return {"extract", "Learn a grammar from one graph", "cnrg extract lesmis --mu 6 -o lesmis.json",
          with_graph_options(parameters), extract};
}

}  // namespace cnrg
