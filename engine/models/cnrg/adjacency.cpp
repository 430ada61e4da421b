#include "models/cnrg/adjacency.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace cnrg {
namespace {

constexpr std::size_t row_words_per_end = 2;

}  // namespace

Adjacency::Adjacency(const Ends& ends)
    : words_(ends.node_count() / 64 + 1),
      rows_(ends.node_count(), no_row),
      bits_(words_, 0),
      marks_(ends.node_count(), 0) {
  // Ties all get a row or none, so the node of higher degree in a pair has one if either does.
  std::vector<std::uint32_t> degrees(ends.node_count() + 1, 0);
  for (Node v = 0; v < ends.node_count(); ++v) degrees[v] = ends.degree(v);
  const auto first_without =
      degrees.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(
                            row_words_per_end * ends.size() / words_, ends.node_count()));
  std::ranges::nth_element(degrees, first_without, std::greater());
  for (Node v = 0; v < ends.node_count(); ++v) {
    if (ends.degree(v) <= *first_without) continue;
    rows_[v] = bits_.size();
    bits_.resize(bits_.size() + words_, 0);
    for (const Node other : ends.neighbors(v)) flip(v, other);
  }
}

Node* Adjacency::list_common(const Ends& ends, Node u, Node v, Node* out, std::uint64_t& work) {
  if (ends.degree(u) > ends.degree(v)) std::swap(u, v);
  const auto fewer = ends.neighbors(u);
  work += fewer.size();
  // Each is written whether it counts or not, since a branch here cannot be predicted.
  if (const std::size_t row = rows_[v]; row != no_row) {
    for (const Node other : fewer) {
      *out = other;
      out += has(row, other) ? 1 : 0;
    }
    return out;
  }
  work += ends.degree(v);
  std::uint8_t* const marks = marks_.data();
  for (const Node other : fewer) marks[other] = 1;
  for (const Node other : ends.neighbors(v)) {
    *out = other;
    out += marks[other];
  }
  for (const Node other : fewer) marks[other] = 0;
  return out;
}

void Adjacency::follow(const Swap& swap) {
  for (const Node moved : {swap.x, swap.z}) {
    for (const Node fixed : {swap.y, swap.w}) {
      flip(moved, fixed);
      flip(fixed, moved);
    }
  }
}

}  // namespace cnrg
