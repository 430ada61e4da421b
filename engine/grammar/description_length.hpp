#pragma once

// Description lengths, in bits (Sikdar, Hibshman and Weninger 2019).

#include <bit>
#include <cstdint>

#include "grammar/grammar.hpp"

namespace cnrg {

/// log₂, with lg 0 = 0.
double lg(double x);

/// lg x!
double lg_factorial(std::uint64_t x);

/// The length of the Elias gamma code for x ≥ 1.
constexpr std::uint32_t gamma_bits(std::uint64_t x) {
  return 2 * static_cast<std::uint32_t>(std::bit_width(x)) - 1;
}

/// DL of a simple graph: lg n + n + lg m + n² + 4m.
double graph_bits(std::uint64_t nodes, std::uint64_t edges);

/// lg C(n(n−1)/2, m): what it takes to tell a graph from all others of its size.
double entropy_bits(std::uint64_t nodes, std::uint64_t edges);

/// What it takes to name each node's class and side.
double color_bits(const GraphKind& kind, std::uint64_t nodes);

/// The same two for any kind, but without its weights. `ties` is as `Network::tie_count`, and each
/// arc sets one cell of the matrix. `left` nodes are on the left side.
double graph_bits(const GraphKind& kind, std::uint64_t nodes, std::uint64_t ties);
double entropy_bits(const GraphKind& kind, std::uint64_t nodes, std::uint64_t left,
                    std::uint64_t ties);

/// 64 bits for each distinct one of these sorted weights, and how often it occurs.
double weight_bits(std::span<const double> weights);

/// DL of a plain rule that is used `frequency` times. O(its nodes and edges).
double rule_bits(const Rule& rule, std::uint32_t frequency);

/// DL(G): the sum over the rules. A typed rule has a boundary degree for each type of end, a matrix
/// for each type of edge, and its terminals' colours.
double grammar_bits(const Grammar& grammar);

/// Σ over rule uses of lg(F_ω / f): the derivation, given the grammar.
double derivation_bits(const Grammar& grammar);

/// DL(G), the derivation, and which boundary edge went to which node and which weight to which
/// edge: the whole source graph.
double lossless_bits(const Grammar& grammar);

/// Bits as a whole number, so that sums which differ only by rounding compare equal.
std::int64_t rounded_bits(double bits);

}  // namespace cnrg
