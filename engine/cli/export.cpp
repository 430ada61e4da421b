#include "store/export.hpp"

#include "cli/console.hpp"
#include "core/files.hpp"
#include "io/write.hpp"
#include "store/database.hpp"

namespace cnrg {
namespace {

int export_one(const Arguments& arguments) {
  constexpr Id most = std::numeric_limits<Id>::max();
  const auto grammar = arguments.integer("--grammar", 0, most);
  const auto graph = arguments.integer("--graph", 0, most);
  if (grammar.has_value() == graph.has_value())
    throw InputError("give either --grammar ID or --graph ID");
  const auto db = open_to_read(arguments.text("DB"));
  const std::filesystem::path output = output_from(arguments, arguments.text("DB"));
  if (grammar) {
    write_file(output, format_grammar_file(load_grammar_file(*db, *grammar)));
  } else {
    const StoredGraph stored = load_graph(*db, *graph);
    for (const std::string& warning : write_graph(output, stored.graph, stored.labels))
      tell("warning: " + warning);
  }
  return exit_done;
}

}  // namespace

Command export_command() {
  return {
      "export",
      "Write a stored grammar or graph to a file",
      "cnrg export results/quickstart.db --graph 1234567890123456 -o sample.txt",
      {database_parameter(),
       {"--grammar", "ID", "A grammar_id of the results view"},
       {"--graph", "ID", "A graph_id of the results view, or a source_id of the datasets table"},
       {"--output", "FILE", "The file to write; a graph's format goes by its extension",
        Parameter::Count::required}},
      export_one};
}

}  // namespace cnrg
