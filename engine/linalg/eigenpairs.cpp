// Largest eigenpairs that can be trusted.
//
// Lanczos sees one copy of a repeated eigenvalue, and Spectra may report success with wrong
// values when its Krylov space runs out. So no solver is believed. A vector is *locked* only when
// its residual against the matrix is small; the locked vectors are projected out, and the search
// goes on until the largest eigenvalue left is no larger than the last one wanted.
//
// Where Lanczos stalls, as on long paths and grids whose eigenvalues crowd together, the matrix
// has sparse factors. Then bisection on their inertia puts a shift just above the largest
// eigenvalue left, and the inverse at that shift spreads the crowd out.

#include "linalg/eigenpairs.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "core/random.hpp"
#include "linalg/solvers.hpp"

namespace cnrg {
namespace {

using Vector = Eigen::VectorXd;

constexpr double tolerance = 1e-8;
constexpr double affordable_factoring = 2e9;  // multiplications
constexpr Node dense_fallback_limit = 2500;

bool dense_is_quicker(Node size, std::size_t count) { return size <= 48 + 5 * count; }

class Search {
 public:
  Search(const GraphMatrix& matrix, std::size_t count, std::uint64_t seed, const Cancel& cancel)
      : matrix_(matrix),
        size_(matrix.graph.node_count()),
        count_(count),
        rng_(seed),
        cancel_(cancel) {}

  /// False if Lanczos stops making progress.
  bool by_lanczos(int restarts) {
    // Adding I keeps the projected-out directions, at 0, clear of every true eigenvalue.
    const Operator apply = deflated([&](const double* x, double* y) {
      matrix_.multiply(x, y);
      view(y) += view(x);
    });
    while (true) {
      const bool checking = missing() == 0;
      if (checking && nothing_larger_left(apply, restarts)) return true;
      const double last = last_wanted();
      const std::size_t before = locked_.values.size();
      const LanczosTask task{checking ? 1 : missing(), tolerance / 8, restarts};
      lock_all(lanczos(apply, as_span(random_start()), task));
      if (locked_.values.size() == before) return false;
      if (checking && locked_.values.back() <= last + 2 * slack(last)) return true;
    }
  }

  /// False if the shifts stop making progress.
  bool by_shifts(ShiftedFactors& factors) {
    const Operator invert = deflated([&](const double* x, double* y) { factors.solve(x, y); });
    for (int failures = 0; failures < 4;) {
      const double last = last_wanted();
      if (missing() == 0 && !unlocked_above(factors, last + 2 * slack(last))) return true;
      if (!factors.factor(shift_above_unlocked(factors))) {
        ++failures;
        continue;
      }
      // The nearest pair first and alone: beside its huge inverse, the others drown in rounding.
      Vector x = random_start();
      Vector y(size_);
      for (int step = 0; step < 4; ++step) {
        invert(x.data(), y.data());
        x = y.normalized();
      }
      if (!lock(x)) ++failures;
      if (missing() > 0) {
        lock_all(lanczos(invert, as_span(random_start()), {missing(), tolerance / 1000, 4}));
      }
    }
    return false;
  }

  Eigenpairs result() const {
    std::vector<std::size_t> order(locked_.values.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return locked_.values[a] > locked_.values[b];
    });
    Eigenpairs best;
    for (std::size_t i = 0; i < count_; ++i) {
      const auto vector = locked_.vector(order[i]);
      best.values.push_back(locked_.values[order[i]]);
      best.vectors.insert(best.vectors.end(), vector.begin(), vector.end());
    }
    return best;
  }

 private:
  Eigen::Map<Vector> view(double* x) const { return {x, size_}; }
  Eigen::Map<const Vector> view(const double* x) const { return {x, size_}; }
  static std::span<const double> as_span(const Vector& x) {
    return {x.data(), static_cast<std::size_t>(x.size())};
  }

  std::size_t missing() const { return count_ - std::min(count_, locked_.values.size()); }

  /// The residual allowed at an eigenvalue; the second term is the matrix's own rounding.
  double slack(double value) const { return tolerance * std::abs(value) + 1e-12 * matrix_.bound; }

  double last_wanted() const {
    if (missing() > 0) return 0;
    std::vector<double> values = locked_.values;
    std::sort(values.begin(), values.end(), std::greater());
    return values[count_ - 1];
  }

  void project(double* x) const {
    if (locked_.values.empty()) return;
    const Eigen::Map<const Eigen::MatrixXd> basis(locked_.vectors.data(), size_,
                                                  static_cast<Eigen::Index>(locked_.values.size()));
    const Vector overlap = basis.transpose() * view(x);
    view(x).noalias() -= basis * overlap;
  }

  Operator deflated(Operator apply) const {
    return [this, apply = std::move(apply), inner = Vector(size_)](const double* x,
                                                                   double* y) mutable {
      cancel_.check();
      inner = view(x);
      project(inner.data());
      apply(inner.data(), y);
      project(y);
    };
  }

  Vector random_start() {
    Vector x(size_);
    for (double& entry : x) entry = rng_.unit() - 0.5;
    project(x.data());
    return x;
  }

  struct Estimate {
    double value;
    double residual;
  };

  /// Makes `x` a unit vector orthogonal to the locked ones, and rates it as an eigenvector.
  /// The residual is NaN or infinite for a vector that is nothing new.
  Estimate estimate(Vector& x) const {
    x /= x.norm();
    project(x.data());
    const double length = x.norm();
    if (!(length > 0.5)) return {0, std::numeric_limits<double>::infinity()};
    x /= length;
    Vector image(size_);
    matrix_.multiply(x.data(), image.data());
    const double value = x.dot(image);
    // What points along the locked vectors is their error, which has been allowed already.
    project(image.data());
    return {value, (image - value * x).norm()};
  }

  bool lock(Vector x) {
    const auto [value, residual] = estimate(x);
    if (!(residual <= slack(value))) return false;
    locked_.values.push_back(value);
    locked_.vectors.insert(locked_.vectors.end(), x.begin(), x.end());
    return true;
  }

  void lock_all(const Eigenpairs& found) {
    for (std::size_t i = 0; i < found.values.size(); ++i) lock(view(found.vector(i).data()));
  }

  /// A rougher solve is enough to show that the next eigenvalue is well below the wanted ones.
  bool nothing_larger_left(const Operator& apply, int restarts) {
    const Eigenpairs next = lanczos(apply, as_span(random_start()), {1, 1e-6, restarts});
    if (next.values.empty()) return false;
    Vector x = view(next.vectors.data());
    const auto [value, residual] = estimate(x);
    return value + 1000 * residual < last_wanted();
  }

  bool unlocked_above(ShiftedFactors& factors, double shift) const {
    cancel_.check();
    const std::size_t locked =
        std::ranges::count_if(locked_.values, [&](double x) { return x > shift; });
    return factors.factor(shift).value_or(size_) > locked;
  }

  double shift_above_unlocked(ShiftedFactors& factors) {
    const double precision = 1e-11 * matrix_.bound;
    double low = -precision;
    double high = matrix_.bound + precision;
    if (unlocked_above(factors, matrix_.bound - precision)) return high;
    while (high - low > precision) {
      // Off centre, because graphs' eigenvalues favour round numbers, where pivots vanish.
      const double middle = low + (high - low) * (0.45 + 0.1 * rng_.unit());
      (unlocked_above(factors, middle) ? low : high) = middle;
    }
    return high + precision;
  }

  const GraphMatrix& matrix_;
  Eigen::Index size_;
  std::size_t count_;
  Rng rng_;
  const Cancel& cancel_;
  Eigenpairs locked_;
};

}  // namespace

Eigenpairs largest_eigenpairs(const GraphMatrix& matrix, std::size_t count, std::uint64_t seed,
                              const Cancel& cancel) {
  const Node n = matrix.graph.node_count();
  if (n == 0 || count == 0) return {};
  if (dense_is_quicker(n, count)) return dense_eigenpairs(matrix, count);

  Search search(matrix, count, seed, cancel);
  // A near-tree factors almost for free, and is where Lanczos is slowest.
  const bool near_tree = matrix.graph.edge_count() < n + n / 64;
  if (!near_tree && search.by_lanczos(40)) return search.result();
  if (ShiftedFactors factors(matrix);
      factors.cost() < affordable_factoring / 30 && search.by_shifts(factors)) {
    return search.result();
  }
  if (search.by_lanczos(400)) return search.result();
  if (n <= dense_fallback_limit) return dense_eigenpairs(matrix, count);
  if (ShiftedFactors factors(matrix);
      factors.cost() < affordable_factoring && search.by_shifts(factors)) {
    return search.result();
  }
  if (search.by_lanczos(10000)) return search.result();
  throw std::runtime_error("the eigenvalues did not converge");
}

std::vector<float> leading_subspace(const GraphMatrix& matrix, std::size_t count,
                                    std::uint64_t seed, const Cancel& cancel) {
  const Node n = matrix.graph.node_count();
  if (!dense_is_quicker(n, count)) {
    if (auto rows = filtered_subspace(matrix, count, seed, cancel)) return std::move(*rows);
  }
  const Eigenpairs pairs = largest_eigenpairs(matrix, count, seed, cancel);
  std::vector<float> rows(n * count);
  for (std::size_t j = 0; j < count; ++j) {
    for (Node v = 0; v < n; ++v) rows[v * count + j] = static_cast<float>(pairs.vectors[j * n + v]);
  }
  return rows;
}

std::vector<double> largest_eigenvalues(const GraphMatrix& matrix, std::size_t count,
                                        std::uint64_t seed, const Cancel& cancel) {
  if (matrix.graph.node_count() > 64 + 10 * count) {
    if (auto values = filtered_eigenvalues(matrix, count, seed, cancel)) return *values;
    return largest_eigenpairs(matrix, count, seed, cancel).values;
  }
  std::vector<double> values = all_eigenvalues(matrix, cancel);
  values.resize(std::min(values.size(), count));
  return values;
}

}  // namespace cnrg
