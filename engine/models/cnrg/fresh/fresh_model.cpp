// A new graph like the source, at any size: the guided model, freed from the rules inside each
// module. Linear in the sample's size, with a large factor.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/text.hpp"
#include "grammar/description_length.hpp"
#include "models/cnrg/family.hpp"
#include "models/cnrg/fresh/fresh_graph.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

constexpr Option module_size_option{"module_size",
                                    "The most nodes that are wired anew together: larger is newer, "
                                    "smaller more faithful; 0 lets the graph decide",
                                    0,
                                    0,
                                    1e9,
                                    Option::Kind::whole};

/// For each node and edge: about 120 for pgp at scale 400, and an edge takes more than a node.
constexpr double peak_bytes = 150;

/// Which of the source's degrees and counts the sample lacks at its scale.
std::vector<std::string> what_gave_way(const Graph& graph, std::span<const Node> origins,
                                       const Grammar& grammar, const Targets& targets, double scale,
                                       const Cancel& cancel) {
  Rng any(0);  // every wiring has the source's degrees
  const std::vector<std::uint32_t> degrees =
      wire_at_random(grammar, grammar.derivation, any).degrees();
  const std::uint32_t most = std::ranges::max(degrees);
  std::size_t lost = 0;
  for (Node v = 0; v < graph.node_count(); ++v)
    lost += std::max(degrees[origins[v]], graph.degree(v)) - graph.degree(v);
  std::vector<std::string> faults;
  if (most >= graph.node_count()) {
    faults.push_back(fmt::format(
        "{} cannot hold the source's degrees, so the largest is {}, not {}",
        counted(graph.node_count(), "node"), with_commas(graph.max_degree()), with_commas(most)));
  } else if (lost > graph.edge_count() / 50) {
    faults.push_back(fmt::format("the degrees gave way: nodes lack {} that they have in the source",
                                 counted(lost, "edge end")));
  }
  const auto compare = [&](std::string_view noun, std::uint64_t count, std::uint64_t in_source,
                           double slack) {
    const double wanted = scale * static_cast<double>(in_source);
    if (std::abs(static_cast<double>(count) - wanted) <= std::max(slack * wanted, 0.99)) return;
    faults.push_back(fmt::format("it has {}, not {}", counted(count, noun),
                                 with_commas(static_cast<std::uint64_t>(std::round(wanted)))));
  };
  const auto total = [](const std::vector<std::uint64_t>& triangles) {
    return std::reduce(triangles.begin(), triangles.end()) / 3;
  };
  compare("edge", graph.edge_count(), grammar.edge_count(), 0.05);
  compare("triangle", total(triangles_by_node(graph, cancel)), total(targets.triangles), 0.1);
  return faults;
}

Sample draw_fresh(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                  const Cancel& cancel) {
  const Grammar& grammar = *fitted.grammar;
  Rng rng(seed);
  const Targets targets = targets_by_terminal(fitted);
  const FreshRequest request{settings[scale_option],
                             static_cast<Node>(settings[module_size_option]),
                             settings[effort_option]};
  const FreshGraph fresh = fresh_graph(grammar, targets, request, rng, cancel);

  const std::vector<Node> names = random_order(fresh.wiring.node_count, rng);
  Sample sample{
      guided_network(fresh.wiring, fitted, names, fresh.origins, request.effort, rng, cancel),
      grammar_bits(grammar) + derivation_bits(grammar) + guidance_bits(fitted),
      fmt::format("module_size {}", fresh.module_size)};
  const Graph graph = fresh.wiring.graph().take_simple();
  if (const auto faults =
          what_gave_way(graph, fresh.origins, grammar, targets, request.scale, cancel);
      !faults.empty())
    sample.warning = fmt::format("at scale {}, {}", request.scale, fmt::join(faults, "; "));
  // The source serves only to measure the finished sample.
  if (request.scale == 1 && fitted.source != nullptr && grammar.edge_count() > 0) {
    sample.overlap = static_cast<double>(shared_edge_count(source_by_terminal(fitted), graph)) /
                     static_cast<double>(grammar.edge_count());
  }
  return sample;
}

}  // namespace

Generator cnrg_fresh_model() {
  static constexpr std::array options{scale_option, module_size_option, effort_option};
  std::vector<std::string_view> steered_by = fitted_by_annealing();
  steered_by.emplace_back("paths");
  return {
      {"cnrg_fresh", "a new graph like the source, at any size", 3, 30, options, with_everything},
      Nodes::hidden,
      draw_fresh,
      nullptr,
      0,
      steered_by,
      peak_bytes};
}

}  // namespace cnrg
