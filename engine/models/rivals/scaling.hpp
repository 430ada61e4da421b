#pragma once

// What the rivals that take `scale` share.

#include <array>

#include "core/random.hpp"
#include "models/generator.hpp"

namespace cnrg {

inline constexpr std::array only_scale{scale_option};

/// `count` times `scale`, rounded. Throws `InputError` if no graph can have so many.
std::uint32_t scaled_count(std::uint64_t count, double scale);

/// The same for nodes, of which two are always left.
Node scaled_nodes(Node count, double scale);

/// `count` nodes: whole copies of 0..n-1, and then the rest at even steps through the nodes in
/// order of `rank`, so that they too are like the whole. Only that rest draws on `rng`. O(count + n
/// log n).
std::vector<Node> repeated_nodes(std::span<const std::uint64_t> rank, Node count, Rng& rng);

/// Of the source, it takes only the kind and the nodes' colours.
using ScaledDraw = Network(const Fit& fit, const Network& source, double scale, std::uint64_t seed,
                           const Cancel& cancel);

/// The draw of a generator that needs only its fit, which is then all that it keeps. It warns when
/// a smaller graph could not hold the edges.
std::function<DrawFunction> from_fit(ScaledDraw* draw);

}  // namespace cnrg
