#include "graph/triads.hpp"

#include <algorithm>

#include "graph/cliques.hpp"

namespace cnrg {

ClosedTriads count_closed_triads(const Network& network, const Cancel& cancel) {
  const Graph& graph = network.simple();
  const RankedGraph ranked(graph);
  const std::vector<Node> original = by_rising_degree(graph);
  std::vector<Way> ways;  // by edge of the ranked graph, from its lower end
  for (Node v = 0; v < graph.node_count(); ++v) {
    for (const Node w : ranked.higher(v))
      ways.push_back(network.way(slot_of(graph, original[v], original[w])));
  }
  ClosedTriads counts{};
  TriangleFinder finder(ranked);
  for (Node v = 0; v < graph.node_count(); ++v) {
    cancel.check_at(v);
    const Way* own = ways.data() + ranked.first_edge(v);
    for (const auto [middle, top, far_edge] : finder.from(v))
      ++counts[closed_triad(own[middle], own[top], ways[far_edge])];
  }
  return counts;
}

std::array<double, 16> triad_census(const Network& network, const Cancel& cancel) {
  const Graph& graph = network.simple();
  const __int128_t n = graph.node_count();
  // Wedges, closed or not, by their two edges' ways from the middle.
  __int128_t out_out = 0, in_in = 0, out_in = 0, both_in = 0, both_out = 0, both_both = 0;
  __int128_t one_way = 0;
  __int128_t mutual_ends = 0;
  for (Node v = 0; v < graph.node_count(); ++v) {
    std::array<std::int64_t, 3> degrees{};
    for (std::size_t slot = graph.offsets()[v]; slot < graph.offsets()[v + 1]; ++slot)
      ++degrees[static_cast<std::size_t>(network.way(slot))];
    const auto [both, out, in] = degrees;
    const auto pairs = [](__int128_t a, __int128_t b) { return a * b; };
    out_out += pairs(out, out - 1) / 2;
    in_in += pairs(in, in - 1) / 2;
    both_both += pairs(both, both - 1) / 2;
    out_in += pairs(out, in);
    both_in += pairs(both, in);
    both_out += pairs(both, out);
    one_way += out;
    mutual_ends += both;
  }
  const ClosedTriads closed = count_closed_triads(network, cancel);
  std::array<__int128_t, 16> all{};
  std::ranges::copy(closed, all.begin());
  const __int128_t t030 = all[0], c030 = all[1], d120 = all[2], u120 = all[3], c120 = all[4],
                   n210 = all[5], n300 = all[6];
  all[7] = out_out - t030 - d120;
  all[8] = in_in - t030 - u120;
  all[9] = out_in - t030 - 3 * c030 - c120;
  all[10] = both_in - 2 * d120 - c120 - n210;
  all[11] = both_out - 2 * u120 - c120 - n210;
  all[12] = both_both - n210 - 3 * n300;
  // Each edge lies in n − 2 triads, and a name tells how many edges of each sort its triad has.
  all[14] = one_way * (n - 2);
  all[15] = mutual_ends / 2 * (n - 2);
  all[13] = n * (n - 1) * (n - 2) / 6;
  for (std::size_t i = 0; i < connected_triad_count; ++i) {
    all[15] -= (triad_names[i][0] - '0') * all[i];
    all[14] -= (triad_names[i][1] - '0') * all[i];
    all[13] -= all[i];
  }
  all[13] -= all[14] + all[15];
  std::array<double, 16> census{};
  for (std::size_t i = 0; i < all.size(); ++i) census[i] = static_cast<double>(all[i]);
  return census;
}

}  // namespace cnrg
