#include "store/export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "cli/console.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "io/write.hpp"
#include "store/database.hpp"
#include "store/stored_specs.hpp"

namespace cnrg {
namespace {

/// pandas and R hold a column of ids that has NULLs as doubles, and print `123.0`.
Id id_from(const Arguments& arguments, std::string_view name) {
  const double id = parse_number(arguments.text(name)).value_or(-1);
  if (id >= 0 && id <= 0x1p53 && id == std::floor(id)) return static_cast<Id>(id);
  throw InputError(fmt::format("{} must be a whole number from the results view, not {}", name,
                               in_quotes(arguments.text(name))));
}

int export_one(const Arguments& arguments) {
  const std::array kinds{"--grammar", "--graph", "--spec"};
  if (std::ranges::count_if(kinds, [&](const char* kind) { return arguments.has(kind); }) != 1)
    throw InputError("give either --grammar ID or --graph ID, or --spec NAME");
  const auto db = open_to_read(arguments.text("DB"));
  const std::filesystem::path output = output_from(arguments);
  const Owner owner{experiment_from(arguments, *db), arguments.text("--dataset")};
  if (arguments.has("--spec")) {
    const StoredSpec spec = find_spec(*db, arguments.text("--spec"));
    write_file(output, spec.latest ? spec.text : spec.mark() + spec.text);
  } else if (arguments.has("--grammar")) {
    write_file(output,
               format_grammar_file(load_grammar_file(*db, id_from(arguments, "--grammar"), owner)));
  } else {
    const StoredGraph stored = load_graph(*db, id_from(arguments, "--graph"), owner);
    for (const std::string& warning : write_graph(output, stored.graph, stored.labels))
      tell("warning: " + warning);
  }
  return exit_done;
}

}  // namespace

Command export_command() {
  return {
      "export",
      "Write a stored grammar, graph or spec to a file",
      "cnrg export results/quickstart.db --graph 1234567890123456 -o sample.txt",
      {database_parameter(),
       {"--grammar", "ID", "A grammar_id of the results view"},
       {"--graph", "ID", "A graph_id of the results view, or a source_id of the datasets table"},
       {"--spec", "NAME", "An experiment, for its latest spec, or the id of an earlier one"},
       {"--dataset", "NAME", "Whose labels to use, where datasets differ only in those"},
       {"--experiment", "NAME", "The experiment that has that dataset"},
       {"--output", "FILE", "The file to write; a graph's format goes by its extension",
        Parameter::Count::required}},
      export_one};
}

}  // namespace cnrg
