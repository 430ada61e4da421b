#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/graph_input.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "graph/partition.hpp"
#include "method/compare.hpp"
#include "method/step.hpp"

namespace cnrg {
namespace {

/// A sample is scored whole, and a source is not. That misleads where OTHER is no sample.
void tell_how_reading_differs(const std::string& name, const EdgeTable& table,
                              Component component) {
  const Network graph = make_network(table, name);
  std::vector<std::string> kept;
  if (graph.has_parallel_edges()) kept.emplace_back("parallel edges");
  if (component == Component::largest && components(graph.simple()).count > 1)
    kept.emplace_back("small components");
  if (!kept.empty())
    tell_notes(name, {"taken whole, with its " + join(kept, " and ") +
                      ", which SOURCE does not keep; --alike reads both the same way"});
}

EdgeTable other_from(const Arguments& arguments) {
  if (arguments.has("--alike")) {
    const Source other = source_from(arguments, "OTHER");
    return table_of(other.graph, other.labels);
  }
  const DatasetSpec dataset = dataset_from(arguments, "OTHER");
  EdgeTable table = read_dataset(dataset, arguments.text("--data"));
  tell_notes(arguments.text("OTHER"), table.notes);
  tell_how_reading_differs(arguments.text("OTHER"), table, dataset.component);
  return table;
}

int compare_graphs(const Arguments& arguments) {
  for (const std::string feature : {"weights", "classes"}) {
    if (arguments.has("--other-" + feature) && !arguments.has("--" + feature))
      throw InputError(
          fmt::format("--other-{0} needs --{0}, as SOURCE's {0} are otherwise not read", feature));
  }
  const std::vector<const Metric*> chosen =
      choose_metrics(arguments.has("--metrics") ? arguments.list("--metrics")
                                                : std::vector<std::string>(default_metrics.begin(),
                                                                           default_metrics.end()));
  Settings given;
  if (arguments.has("--scale")) given.set(scale_option, arguments.text("--scale"));
  const Terms terms{seed_from(arguments), given[scale_option], arguments.flag("--same-nodes")};
  Source source = source_from(arguments, "SOURCE");
  for (const Metric* metric : chosen) {
    if (const std::string note = ignoring_note(*metric, metric->name, source.graph, true);
        !note.empty())
      tell(note);
  }
  Facts facts;
  facts.add(compare(std::move(source), arguments.text("SOURCE"), other_from(arguments),
                    arguments.text("OTHER"), chosen, terms));
  facts.print(arguments);
  return exit_done;
}

}  // namespace

Command compare_command() {
  using Count = Parameter::Count;
  return {
      "compare", "Score one graph against another",
      "cnrg compare lesmis sample.txt --metrics lambda,gcd,graphlets",
      with_graph_options(
          {{"SOURCE", "", "A file, or a name from the catalog; cut to its component",
            Count::required},
           {"OTHER", "", "The graph to score; taken whole", Count::required},
           {"--metrics", "NAMES", "Default lambda,gcd", Count::any, names_of(metrics())},
           {"--other-classes", "FILE",
            "OTHER's classes, if they are neither its own attribute `class` nor as --classes says"},
           {"--other-weights", "COLUMN",
            "OTHER's weights, if they are neither the obvious ones nor as --weights says"},
           {"--alike", "", "Read OTHER as SOURCE is read: simple, and cut to its component"},
           {"--same-nodes",
            "BOOL",
            "Whether equal labels mean the same node, for edge_overlap",
            Count::optional,
            {"true", "false"}},
           {"--scale", "X",
            "How many times the source's counts OTHER is meant to have (default: 1)"},
           seed_option(),
           json_option()}),
      compare_graphs};
}

}  // namespace cnrg
