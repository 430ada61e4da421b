#include "io/all_pairs.hpp"

#include <fmt/format.h>

#include "core/text.hpp"

namespace cnrg {
namespace {

/// Nine tenths of the pairs of one set of nodes, or of those across two sets. A triangle or a star
/// has that by chance, and is not counted.
bool lists_all_pairs(const EdgeTable& table) {
  const std::size_t n = table.labels.size();
  std::vector<bool> is_first(n), is_second(n);
  for (const auto [u, v] : table.edges) is_first[u] = is_second[v] = true;
  const std::size_t height = std::ranges::count(is_first, true);
  const std::size_t width = std::ranges::count(is_second, true);
  const std::size_t rows = table.edges.size();
  if (rows < 6 || std::min(height, width) < 2) return false;
  // Two sets that are numbered alike share some labels.
  const std::size_t both = std::min(height + width - std::min(n, height + width), n);
  const std::size_t pairs = height * width - both * (both + 1) / 2;
  const auto covers = [&](std::size_t count) { return 10 * count >= 9 * pairs; };
  return covers(rows) && covers(Graph(static_cast<Node>(n), table.edges).edge_count());
}

}  // namespace

void settle_zero_weights(EdgeTable& table, std::span<const std::size_t> zero_rows) {
  std::vector<Edge>& edges = table.edges;
  const auto is_loop = [&](std::size_t row) { return edges[row].u == edges[row].v; };
  if (zero_rows.size() == edges.size() || std::ranges::all_of(zero_rows, is_loop)) return;
  const std::string count = counted(zero_rows.size(), "row");
  if (!lists_all_pairs(table)) {
    if (zero_rows.size() > 1 && 10 * zero_rows.size() >= edges.size())
      table.notes.push_back(fmt::format("{} with a value of 0 kept as edges", count));
    return;
  }
  for (const std::size_t row : zero_rows) edges[row].u = no_node;
  std::vector<double> weights;
  for (std::size_t row = 0; row < table.weights.size(); ++row) {
    if (edges[row].u != no_node) weights.push_back(table.weights[row]);
  }
  table.weights = std::move(weights);
  std::erase_if(edges, [](Edge edge) { return edge.u == no_node; });
  table.notes.push_back(
      fmt::format("a table of all pairs, so {} with a value of 0 dropped", count));
}

}  // namespace cnrg
