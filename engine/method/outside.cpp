#include "method/outside.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "io/edge_list.hpp"
#include "io/read.hpp"
#include "io/source.hpp"

namespace cnrg {
namespace {

/// A file leaves out the nodes that lost their edges, so its own numbering is not the source's.
Multigraph with_source_numbers(const Multigraph& graph, std::span<const std::string> labels,
                               Node nodes) {
  std::vector<Node> number;
  for (const std::string& label : labels) {
    const std::int64_t v = parse_integer(label).value_or(-1);
    if (v < 0 || v >= nodes)
      throw std::runtime_error(fmt::format(
          "keeps_nodes is set, but {{output}} has the node {}; those of {{input}} are 0 to {}",
          in_quotes(label), nodes - 1));
    number.push_back(static_cast<Node>(v));
  }
  std::vector<Edge> edges;
  for (const auto [u, v, multiplicity] : graph.edges())
    edges.insert(edges.end(), multiplicity, {number[u], number[v]});
  return {nodes, edges};
}

}  // namespace

ModelChoice outside_model(const Program& program, bool keeps_nodes) {
  program.check_marks("{input}", "{output}", "the file that the command is to write its graph to");
  KeyBuilder content = program.key();
  if (keeps_nodes) content.add("keeps nodes");
  const auto draw = [=](const Fitted& fitted, const Settings&, std::uint64_t seed,
                        const Cancel& cancel) {
    const EdgeTable written = parse_graph(
        program.filter(format_edge_list(Multigraph(fitted.source->simple())), seed, cancel),
        "{output}");
    Multigraph graph = make_network(written, "{output}");
    if (keeps_nodes)
      graph = with_source_numbers(graph, written.labels, fitted.source->simple().node_count());
    return Sample{std::move(graph)};
  };
  return {"",
          {{"command", "an outside program", 1, 20},
           keeps_nodes ? Nodes::kept : Nodes::fresh,
           draw,
           fit_nothing,
           0},
          {},
          program.words,
          content.key()};
}

ClustererChoice outside_clusterer(const Program& program) {
  program.check_marks("{input}", "{output}",
                      "the file that the command is to write its partition to");
  const auto build = [=](const Graph& graph, std::uint64_t seed, const Cancel& cancel) {
    std::vector<std::string> numbers;
    for (Node v = 0; v < graph.node_count(); ++v) numbers.push_back(std::to_string(v));
    return dendrogram_of(parse_node_groups(
        program.filter(format_edge_list(Multigraph(graph)), seed, cancel), "{output}", numbers));
  };
  return {.label = "",
          .clusterer = {{"command", "an outside program", 1, 20}, nullptr},
          .command = program.words,
          .build = build,
          .content = program.key().key()};
}

}  // namespace cnrg
