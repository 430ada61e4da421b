#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "core/random.hpp"

namespace cnrg {

struct Points {
  std::size_t dimension = 1;
  std::vector<float> coordinates;  // point after point

  std::size_t size() const { return coordinates.size() / dimension; }
  std::span<const float> operator[](std::size_t i) const {
    return {coordinates.data() + i * dimension, dimension};
  }
};

/// Each point's cluster, below k: Lloyd's iteration from a k-means++ start (Arthur and
/// Vassilvitskii 2007), until no point moves or for 50 rounds. O(points · k · dimension) a round.
std::vector<std::uint32_t> k_means(const Points& points, std::size_t k, Rng& rng,
                                   const Cancel& cancel = {});

}  // namespace cnrg
