// The subspace iteration of filtered.cpp, for many vectors and few digits. The vectors stand in
// blocks of sixteen, all in single precision. It stops when the sum of the wanted Ritz values has
// settled: for a normalised adjacency, that is the relaxed normalised cut of the embedding.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/parallel.hpp"
#include "core/random.hpp"
#include "linalg/block.hpp"
#include "linalg/solvers.hpp"

namespace cnrg {
namespace {

class WideSubspace {
 public:
  WideSubspace(const GraphMatrix& matrix, std::size_t count, std::uint64_t seed,
               const Cancel& cancel)
      : matrix_(matrix),
        bound_(matrix.bound),
        count_(count),
        cancel_(cancel),
        // The spare vectors set the wanted ones apart from what the filter damps.
        x_((count + count / 8 + 4) / block_width + 1, Block<float>(matrix_.size())),
        other_(x_) {
    Rng rng(seed);
    for (Block<float>& block : x_) {
      for (BlockRow<float>& row : block) {
        for (float& entry : row) entry = static_cast<float>(rng.unit() - 0.5);
      }
    }
  }

  bool solve() {
    double cut = bound_ / 2;
    double shortfall = HUGE_VAL;
    for (int round = 0; round < round_limit; ++round) {
      for_each_block([&](std::size_t b) { filter(b, cut); });
      const auto pairs =
          ritz_pairs(inner_products(x_).data(), inner_products(other_).data(), width());
      if (!pairs || pairs->independence < least_independence) return false;
      adopt(*pairs);
      cut = std::clamp(pairs->values.back(), bound_ / 8, bound_ * (1 - resolution));
      const auto wanted = std::span(pairs->values).first(count_);
      const double before =
          std::exchange(shortfall, bound_ * static_cast<double>(count_) -
                                       std::accumulate(wanted.begin(), wanted.end(), 0.0));
      if (before - shortfall < settled * shortfall) break;
    }
    return true;
  }

  /// `order` has the node of each of the matrix's rows.
  std::vector<float> rows(std::span<const Node> order) const {
    std::vector<float> entries(order.size() * count_);
    for (std::size_t u = 0; u < order.size(); ++u) {
      for (std::size_t j = 0; j < count_; ++j)
        entries[order[u] * count_ + j] = x_[j / block_width][u][j % block_width];
    }
    return entries;
  }

 private:
  static constexpr int round_limit = 16;
  static constexpr int degree_limit = 64;
  static constexpr double settled = 1e-3;
  /// A filter of the highest degree tells nothing apart that is nearer to the bound than this.
  static constexpr double resolution = 1e-4;
  /// A filter that lifts one eigenvector over another by much more leaves too few digits of the
  /// second.
  static constexpr double lift_limit = 100;
  static constexpr double least_independence = 1e-5;
  /// Rows that stay in the cache, and whose sum single precision can hold.
  static constexpr std::size_t batch = 256;

  std::size_t width() const { return x_.size() * block_width; }
  void for_each_block(const std::function<void(std::size_t)>& work) const {
    parallel_for(x_.size(), work);
  }

  /// Multiplies a block by the Chebyshev polynomial of [0, cut], and leaves its image in `other_`.
  void filter(std::size_t b, double cut) {
    const auto half = static_cast<float>(cut / 2);
    const double top = bound_ / half - 1;
    double lift = 1;
    double last_lift = top;
    for (int step = 0; step < degree_limit && lift < lift_limit; ++step) {
      cancel_.check();
      recur(matrix_, x_[b], (step == 0 ? 1 : 2) / half, half, step == 0 ? 0 : 1, other_[b]);
      std::swap(x_[b], other_[b]);
      last_lift = std::exchange(lift, 2 * top * lift - last_lift);
    }
    recur(matrix_, x_[b], 1, 0, 0, other_[b]);
  }

  /// Xᵀ Y, which must be symmetric.
  std::vector<double> inner_products(std::span<const Block<float>> y) const {
    std::vector<double> products(width() * width(), 0);
    for_each_block([&](std::size_t b) {
      for (std::size_t first = 0; first < matrix_.size(); first += batch) {
        cancel_.check();
        const auto rows = std::span(y[b]).subspan(first, std::min(batch, matrix_.size() - first));
        for (std::size_t a = 0; a <= b; ++a) {
          std::array<BlockRow<float>, block_width> sums{};
          add_product({x_[a][first].data(), 1, block_width}, rows, sums);
          for (std::size_t i = 0; i < block_width; ++i) {
            double* const totals = &products[(a * block_width + i) * width() + b * block_width];
            for (std::size_t j = 0; j < block_width; ++j) totals[j] += sums[i][j];
          }
        }
      }
    });
    for (std::size_t i = 0; i < width(); ++i) {
      for (std::size_t j = 0; j < i; ++j) products[i * width() + j] = products[j * width() + i];
    }
    return products;
  }

  /// Makes the Ritz vectors the blocks.
  void adopt(const RitzPairs& pairs) {
    for_each_block([&](std::size_t b) {
      Block<float> rotation(width());
      for (std::size_t j = 0; j < block_width; ++j) {
        const auto vector = pairs.vector(b * block_width + j);
        for (std::size_t i = 0; i < width(); ++i) rotation[i][j] = static_cast<float>(vector[i]);
      }
      for (std::size_t first = 0; first < matrix_.size(); first += batch) {
        cancel_.check();
        const auto sums =
            std::span(other_[b]).subspan(first, std::min(batch, matrix_.size() - first));
        std::ranges::fill(sums, BlockRow<float>{});
        for (std::size_t a = 0; a < x_.size(); ++a) {
          add_product({x_[a][first].data(), block_width, 1},
                      std::span(rotation).subspan(a * block_width, block_width), sums);
        }
      }
    });
    std::swap(x_, other_);
  }

  BlockMatrix matrix_;
  double bound_;
  std::size_t count_;
  const Cancel& cancel_;
  std::vector<Block<float>> x_;
  std::vector<Block<float>> other_;
};

}  // namespace

std::optional<std::vector<float>> filtered_subspace(const GraphMatrix& matrix, std::size_t count,
                                                    std::uint64_t seed, const Cancel& cancel) {
  WideSubspace subspace(matrix, count, seed, cancel);
  if (!subspace.solve()) return std::nullopt;
  return subspace.rows(by_rising_degree(matrix.graph));
}

}  // namespace cnrg
