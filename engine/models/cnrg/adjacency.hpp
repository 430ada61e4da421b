#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "models/cnrg/ends.hpp"

namespace cnrg {

/// Quick neighbourhood questions about a simple wiring. The nodes of highest degree each get a row
/// of the adjacency matrix, as many as fit in a few words an edge, so that a question about a hub
/// and a small node costs only the small node's degree.
class Adjacency {
 public:
  explicit Adjacency(const Ends& ends);

  bool joined(const Ends& ends, Node u, Node v) const {
    if (ends.degree(u) > ends.degree(v)) std::swap(u, v);
    if (rows_[v] != no_row) return has(rows_[v], u);
    bool found = false;
    for (const Node other : ends.neighbors(u)) found |= other == v;
    return found;
  }

  /// Without a branch, but false where neither has a row.
  bool surely_joined(Node u, Node v) const {
    const Node with_row = rows_[u] > rows_[v] ? u : v;
    return has(rows_[with_row], u ^ v ^ with_row);
  }

  /// Writes the common neighbours from `out` on, and returns their end. It may write one more.
  /// Adds the steps taken to `work`.
  Node* list_common(const Ends& ends, Node u, Node v, Node* out, std::uint64_t& work);

  /// To be called with each swap that the ends keep.
  void follow(const Swap& swap);

 private:
  /// A row of zeros.
  static constexpr std::size_t no_row = 0;

  bool has(std::size_t row, Node v) const { return (bits_[row + v / 64] >> (v % 64) & 1) != 0; }
  void flip(Node u, Node v) {
    if (rows_[u] != no_row) bits_[rows_[u] + v / 64] ^= std::uint64_t{1} << (v % 64);
  }

  std::size_t words_;
  std::vector<std::size_t> rows_;  // by node, where its row starts
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint8_t> marks_;
};

}  // namespace cnrg
