#include "cli/console.hpp"
#include "cli/graph_input.hpp"
#include "grammar/description_length.hpp"
#include "metrics/orbits.hpp"

namespace cnrg {
namespace {

int info(const Arguments& arguments) {
  const Network network = source_from(arguments, "GRAPH").graph;
  const Graph& graph = network.simple();
  Facts facts;
  add_sizes(facts, network);
  facts.add("dl_bits", graph_bits(network.kind(), graph.node_count(), network.tie_count()));
  for (const auto& [name, count] : count_graphlets(count_orbits(graph))) facts.add(name, count);
  facts.print(arguments);
  return exit_done;
}

}  // namespace

Command info_command() {
  return {"info", "Give a graph's size, description length and graphlet counts", "cnrg info karate",
          with_graph_options(
              {{"GRAPH", "", "A file, or a name from the catalog", Parameter::Count::required},
               json_option()}),
          info};
}

}  // namespace cnrg
