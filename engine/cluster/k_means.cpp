#include "cluster/k_means.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "core/parallel.hpp"
#include "linalg/block.hpp"

namespace cnrg {
namespace {

/// Points that one thread takes at a time.
constexpr std::size_t points_per_task = 256;

/// Calls `work(first, last)` for each run of points.
template <class Work>
void for_each_run(const Points& points, const Cancel& cancel, Work work) {
  parallel_for((points.size() + points_per_task - 1) / points_per_task, [&](std::size_t task) {
    cancel.check();
    work(task * points_per_task, std::min(points.size(), (task + 1) * points_per_task));
  });
}

/// With eight sums side by side, which the compiler may keep in vector registers.
float squared_distance(std::span<const float> a, std::span<const float> b) {
  std::array<float, 8> sums{};
  std::size_t d = 0;
  for (; d + sums.size() <= a.size(); d += sums.size()) {
    for (std::size_t i = 0; i < sums.size(); ++i)
      sums[i] += (a[d + i] - b[d + i]) * (a[d + i] - b[d + i]);
  }
  float sum = std::accumulate(sums.begin(), sums.end(), 0.0F);
  for (; d < a.size(); ++d) sum += (a[d] - b[d]) * (a[d] - b[d]);
  return sum;
}

/// Labels each point with the nearest of k points drawn in proportion to their squared distance
/// from those drawn before.
std::vector<std::uint32_t> spread_out_start(const Points& points, std::size_t k, Rng& rng,
                                            const Cancel& cancel) {
  std::vector<std::uint32_t> labels(points.size(), 0);
  std::vector<float> nearest(points.size(), std::numeric_limits<float>::infinity());
  std::size_t drawn = rng.below(points.size());
  for (std::uint32_t cluster = 0; cluster < k; ++cluster) {
    for_each_run(points, cancel, [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i) {
        const float distance = squared_distance(points[i], points[drawn]);
        if (distance >= nearest[i]) continue;
        nearest[i] = distance;
        labels[i] = cluster;
      }
    });
    double left = rng.unit() * std::accumulate(nearest.begin(), nearest.end(), 0.0);
    for (drawn = 0; drawn + 1 < points.size() && left >= nearest[drawn]; ++drawn)
      left -= nearest[drawn];
  }
  return labels;
}

/// The clusters' means in blocks of sixteen, so that many points meet them in one product.
class Centers {
 public:
  Centers(const Points& points, std::span<const std::uint32_t> labels, std::size_t k)
      : points_(points),
        coordinates_((k + block_width - 1) / block_width, Block<float>(points.dimension)),
        offsets_(coordinates_.size()) {
    std::vector<double> sums(k * points.dimension, 0);
    std::vector<double> sizes(coordinates_.size() * block_width, 0);
    for (std::size_t i = 0; i < points.size(); ++i) {
      ++sizes[labels[i]];
      for (std::size_t d = 0; d < points.dimension; ++d)
        sums[labels[i] * points.dimension + d] += points[i][d];
    }
    for (std::size_t c = 0; c < sizes.size(); ++c) {
      float& offset = offsets_[c / block_width][c % block_width];
      if (sizes[c] == 0) offset = -std::numeric_limits<float>::infinity();
      for (std::size_t d = 0; d < points.dimension && sizes[c] > 0; ++d) {
        const auto x = static_cast<float>(sums[c * points.dimension + d] / sizes[c]);
        coordinates_[c / block_width][d][c % block_width] = x;
        offset -= x * x / 2;
      }
    }
  }

  /// Labels the points from `first` on. The nearest centre c has the greatest x · c − c · c / 2.
  void label(std::size_t first, std::span<std::uint32_t> labels) const {
    std::vector<float> best(labels.size(), -std::numeric_limits<float>::infinity());
    Block<float> scores;
    for (std::size_t b = 0; b < coordinates_.size(); ++b) {
      scores.assign(labels.size(), offsets_[b]);
      add_product({points_[first].data(), points_.dimension, 1}, coordinates_[b], scores);
      for (std::size_t i = 0; i < labels.size(); ++i) {
        float highest = best[i];
        for (const float score : scores[i]) highest = std::max(highest, score);
        if (std::exchange(best[i], highest) == highest) continue;
        labels[i] = static_cast<std::uint32_t>(
            b * block_width + (std::ranges::find(scores[i], highest) - scores[i].begin()));
      }
    }
  }

 private:
  const Points& points_;
  std::vector<Block<float>> coordinates_;
  Block<float> offsets_;
};

}  // namespace

std::vector<std::uint32_t> k_means(const Points& points, std::size_t k, Rng& rng,
                                   const Cancel& cancel) {
  std::vector<std::uint32_t> labels = spread_out_start(points, k, rng, cancel);
  std::vector<std::uint32_t> before;
  for (int round = 0; round < 50 && labels != before; ++round) {
    before = labels;
    const Centers centers(points, labels, k);
    for_each_run(points, cancel, [&](std::size_t first, std::size_t last) {
      centers.label(first, std::span(labels).subspan(first, last - first));
    });
  }
  return labels;
}

}  // namespace cnrg
