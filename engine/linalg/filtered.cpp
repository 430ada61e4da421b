// Subspace iteration with Chebyshev filters (Zhou, Saad, Tiago and Chelikowsky 2006).
//
// Each round multiplies sixteen vectors by the polynomial that is least on the unwanted part of the
// spectrum, then takes the Ritz pairs of their span. A block sees every copy of a repeated
// eigenvalue, and needs no orthogonalising between products, where Lanczos spends most of its time.
// The filter runs in single precision, as it only proposes; the Ritz pairs and their residuals
// are in double precision.

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/random.hpp"
#include "linalg/block.hpp"
#include "linalg/solvers.hpp"

namespace cnrg {
namespace {

constexpr double value_tolerance = 1e-10;
constexpr int most_rounds = 24;
constexpr int most_products = 300;
constexpr int highest_degree = 40;

/// The factor by which each degree of the filter on [0, cut] lifts an eigenvalue above the cut.
double lift(double value, double cut) {
  const double x = std::max(1.0, 2 * value / cut - 1);
  return x + std::sqrt(x * x - 1);
}

/// The least degree at which `base` to that power reaches `goal`, from 1 to `highest_degree`.
int degree_for(double base, double goal) {
  int degree = 1;
  for (double power = base; power < goal && degree < highest_degree; power *= base) ++degree;
  return degree;
}

class Subspace {
 public:
  Subspace(const GraphMatrix& matrix, std::size_t count, std::uint64_t seed, const Cancel& cancel)
      : matrix_(matrix),
        count_(count),
        cancel_(cancel),
        x_(matrix_.size()),
        other_(x_.size()),
        image_(x_.size()) {
    // Start at the largest diagonal entries, where such eigenvectors live. The noise gives any
    // other eigenvector a share, which grows faster than theirs if its eigenvalue is larger.
    Rng rng(seed);
    const float noise = 0.1F / 128 / std::sqrt(static_cast<float>(x_.size()));
    for (BlockRow<float>& row : x_) {
      const std::array bits{rng.next(), rng.next()};
      const auto bytes = std::bit_cast<std::array<std::uint8_t, block_width>>(bits);
      for (std::size_t j = 0; j < block_width; ++j)
        row[j] = noise * (static_cast<float>(bytes[j]) - 127.5F);
    }
    const auto diagonal = [&](Node u) { return std::pair(matrix_.entries[matrix_.starts[u]], u); };
    std::vector<Node> order(x_.size());
    std::iota(order.rbegin(), order.rend(), 0U);
    std::ranges::partial_sort(order, order.begin() + block_width, std::greater(), diagonal);
    for (std::size_t j = 0; j < block_width; ++j) {
      x_[order[j]][j] = 1;
      values_[j] = diagonal(order[j]).first;
    }
  }

  std::optional<std::vector<double>> solve() {
    double wanted_lift = 1e3;
    for (int round = 0, products = 0; round < most_rounds && products < most_products; ++round) {
      const double cut = values_.back();
      if (!(cut > 0)) break;
      // Where the first column's lift outruns the last's too far, single precision loses the last.
      const int degree = std::min({degree_for(lift(values_[count_ - 1], cut), wanted_lift),
                                   degree_for(lift(values_[0], cut), round == 0 ? 1e4 : 1e9),
                                   round == 0 ? 8 : highest_degree});
      filter(degree, cut);
      products += degree;
      const Projection projection = project(matrix_, x_, image_);
      const auto pairs =
          ritz_pairs(projection.gram[0].data(), projection.rayleigh[0].data(), block_width);
      if (!pairs) break;
      const double excess = worst_excess(adopt(*pairs));
      // Then the vectors are orthonormal to 12 digits.
      if (excess <= 1 && pairs->independence > 1e-4)
        return std::vector(values_.begin(), values_.begin() + count_);
      wanted_lift = 4 * std::sqrt(excess);
      if (round >= 2 && lift(values_[count_ - 1], values_.back()) < 1.05) break;
    }
    return std::nullopt;
  }

 private:
  /// The Chebyshev recurrence, scaled to stay near 1 at the largest Ritz value.
  void filter(int degree, double cut) {
    const double half = cut / 2;
    const double top = std::max(1.0, values_[0] / half - 1);
    double ratio = 1 / top;
    for (int step = 0; step < degree; ++step) {
      cancel_.check();
      const double next = step == 0 ? ratio : 1 / (2 * top - ratio);
      recur(matrix_, x_, static_cast<float>((step == 0 ? 1 : 2) * next / half),
            static_cast<float>(half), step == 0 ? 0 : static_cast<float>(ratio * next), other_);
      std::swap(x_, other_);
      ratio = next;
    }
  }

  /// Makes the Ritz vectors the block, and returns their squared residuals.
  BlockRow<double> adopt(const RitzPairs& pairs) {
    Square rotation{};
    for (std::size_t j = 0; j < block_width; ++j) {
      values_[j] = pairs.values[j];
      for (std::size_t i = 0; i < block_width; ++i) rotation[i][j] = pairs.vector(j)[i];
    }
    return rotate(image_, rotation, values_, x_);
  }

  /// A Ritz value is off by at most its squared residual over its gap to the eigenvalues outside
  /// the block. Returns the worst such bound, as a multiple of the tolerance.
  double worst_excess(const BlockRow<double>& squares) const {
    const double outside = values_.back() + std::sqrt(squares.back());
    double worst = 0;
    for (std::size_t j = 0; j < count_; ++j) {
      const double gap = std::max(values_[j] - outside, std::sqrt(squares[j]));
      const double excess = squares[j] / (gap * value_tolerance * values_[j]);
      worst = std::isnan(excess) ? 1e30 : std::max(worst, excess);
    }
    return worst;
  }

  BlockMatrix matrix_;
  std::size_t count_;
  const Cancel& cancel_;
  Block<float> x_;
  Block<float> other_;
  Block<double> image_;
  BlockRow<double> values_{};
};

}  // namespace

std::optional<std::vector<double>> filtered_eigenvalues(const GraphMatrix& matrix,
                                                        std::size_t count, std::uint64_t seed,
                                                        const Cancel& cancel) {
  if (count == 0 || count + 4 > block_width || matrix.graph.node_count() < 4 * block_width)
    return std::nullopt;
  return Subspace(matrix, count, seed, cancel).solve();
}

}  // namespace cnrg
