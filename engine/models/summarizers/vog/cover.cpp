#include "models/summarizers/vog/cover.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "models/bits.hpp"

namespace cnrg {
namespace {

using BitRow = std::vector<std::uint64_t>;

/// An area's rows are the nodes on the left, and these are its columns.
const std::vector<Node>& columns_of(const Structure& structure) {
  return structure.right.empty() ? structure.left : structure.right;
}

std::uint64_t area_of(const Structure& structure) {
  const std::size_t rows = structure.left.size();
  if (structure.shape == Shape::chain) return rows - 1;
  return structure.right.empty() ? pairs_among(rows) : rows * structure.right.size();
}

/// How many of the cells are ones, and which.
double matrix_bits(std::uint64_t ones, std::uint64_t zeros) {
  return lg(static_cast<double>(ones + zeros)) + cell_bits(ones + zeros, ones);
}

}  // namespace

Cover::Cover(const Graph& graph, const Cancel& cancel)
    : graph_(graph),
      cancel_(cancel),
      edge_states_(graph.targets().size(), open),
      memberships_(graph.node_count()),
      column_of_(graph.node_count(), no_node) {
  totals_.edges[open] = graph.edge_count();
  totals_.open_gaps = pairs_among(graph.node_count()) - graph.edge_count();
}

double Cover::bits_of(const Totals& totals) {
  const std::size_t count =
      std::accumulate(totals.shapes.begin(), totals.shapes.end(), std::size_t{0});
  double bits = universal_bits(count + 1) + composition_bits(count, shape_count);
  for (const std::size_t uses : totals.shapes) {
    if (uses > 0)
      bits +=
          static_cast<double>(uses) * lg(static_cast<double>(count) / static_cast<double>(uses));
  }
  // The claimed cells have no errors, but it takes their count of errors to say so.
  return bits + totals.structure_bits + matrix_bits(0, totals.edges[claimed]) +
         matrix_bits(totals.edges[open], totals.open_gaps);
}

std::vector<std::uint32_t> Cover::slots_in(const Structure& structure) const {
  std::vector<std::uint32_t> slots;
  const auto take = [&](Node u, Node v) {
    const auto neighbors = graph_.neighbors(std::min(u, v));
    const auto place = std::ranges::lower_bound(neighbors, std::max(u, v)) - neighbors.begin();
    slots.push_back(graph_.offsets()[std::min(u, v)] + static_cast<std::uint32_t>(place));
  };
  if (structure.shape == Shape::chain) {
    for (std::size_t i = 1; i < structure.left.size(); ++i)
      take(structure.left[i - 1], structure.left[i]);
    return slots;
  }
  for (const Node u : structure.left) {
    cancel_.check_at(u);
    for (const Node v : graph_.neighbors(u)) {
      if (column_of_[v] != no_node && (u < v || !structure.right.empty())) take(u, v);
    }
  }
  return slots;
}

/// Row by row: an earlier structure covers the cells from a node to those across from it there.
std::uint64_t Cover::covered_gaps(const Structure& structure) const {
  const std::vector<Node>& columns = columns_of(structure);
  const std::size_t words = (columns.size() + 63) / 64;
  std::map<std::pair<std::uint32_t, bool>, BitRow> columns_on_side;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    for (const auto [earlier, on_right] : memberships_[columns[column]]) {
      BitRow& side = columns_on_side[{earlier, on_right}];
      side.resize(words, 0);
      side[column / 64] |= std::uint64_t{1} << column % 64;
    }
  }
  std::uint64_t count = 0;
  BitRow row;
  for (const Node u : structure.left) {
    if (memberships_[u].empty()) continue;
    cancel_.check_at(u);
    row.assign(words, 0);
    for (const auto [earlier, on_right] : memberships_[u]) {
      const bool one_sided = structures_[earlier].right.empty();
      const auto across = columns_on_side.find({earlier, !one_sided && !on_right});
      if (across == columns_on_side.end()) continue;
      for (std::size_t word = 0; word < words; ++word) row[word] |= across->second[word];
    }
    const auto leave_out = [&](Node v) {
      if (const Node column = column_of_[v]; column != no_node)
        row[column / 64] &= ~(std::uint64_t{1} << column % 64);
    };
    leave_out(u);
    for (const Node v : graph_.neighbors(u)) leave_out(v);
    for (const std::uint64_t word : row) count += std::popcount(word);
  }
  // A clique's cells were each met twice.
  return structure.right.empty() ? count / 2 : count;
}

Cover::Plan Cover::plan(const Structure& structure) {
  const std::vector<Node>& columns = columns_of(structure);
  for (Node column = 0; column < columns.size(); ++column) column_of_[columns[column]] = column;
  Plan result{totals_, slots_in(structure)};
  std::uint64_t gaps = area_of(structure) - result.slots.size();
  if (gaps > 0) gaps -= covered_gaps(structure);
  for (const Node v : columns) column_of_[v] = no_node;
  Counts edges{};
  for (const std::uint32_t slot : result.slots) ++edges[edge_states_[slot]];

  Totals& totals = result.totals;
  const State after = structure.is_near() ? spelt : claimed;
  for (std::size_t before = open; before < after; ++before) {
    totals.edges[before] -= edges[before];
    totals.edges[after] += edges[before];
  }
  totals.open_gaps -= gaps;
  ++totals.shapes[static_cast<std::size_t>(structure.shape)];
  totals.structure_bits += membership_bits(structure, graph_.node_count());
  if (structure.is_near()) totals.structure_bits += matrix_bits(edges[open] + edges[claimed], gaps);
  return result;
}

void Cover::add(const Structure& structure) {
  const Plan planned = plan(structure);
  totals_ = planned.totals;
  for (const std::uint32_t slot : planned.slots)
    edge_states_[slot] = std::max(edge_states_[slot], structure.is_near() ? spelt : claimed);
  if (structure.is_near()) {
    const auto number = static_cast<std::uint32_t>(structures_.size());
    for (const Node v : structure.left) memberships_[v].push_back({number, false});
    for (const Node v : structure.right) memberships_[v].push_back({number, true});
  }
  structures_.push_back(structure);
}

}  // namespace cnrg
