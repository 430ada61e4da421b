#pragma once

// The unchecked solvers behind `largest_eigenpairs`. Each has a file of its own, because each
// takes long to compile.

#include <functional>
#include <memory>
#include <optional>

#include "linalg/eigenpairs.hpp"

namespace cnrg {

/// y = A x, for a symmetric A.
using Operator = std::function<void(const double* x, double* y)>;

struct LanczosTask {
  std::size_t count = 1;
  double tolerance = 0;
  int restarts = 0;
};

/// What Spectra gives as the largest eigenpairs: perhaps fewer than asked for, and perhaps wrong.
Eigenpairs lanczos(const Operator& apply, std::span<const double> start, const LanczosTask& task);

/// The `count` largest eigenvalues, checked, where they stand well clear of the rest, as they do in
/// a graph with hubs. Gives up early where they do not, or if `count` is above 12.
std::optional<std::vector<double>> filtered_eigenvalues(const GraphMatrix& matrix,
                                                        std::size_t count, std::uint64_t seed,
                                                        const Cancel& cancel);

/// The best eigenpairs within the span of some vectors X, as combinations of those.
struct RitzPairs : Eigenpairs {
  /// The least eigenvalue of Xᵀ X, with each vector at length 1. Rounding errors grow by its
  /// inverse.
  double independence = 0;
};

/// From Xᵀ X and Xᵀ A X, both `size` × `size`. Nothing if the vectors are too near to dependent.
std::optional<RitzPairs> ritz_pairs(const double* gram, const double* rayleigh, std::size_t size);

/// What `leading_subspace` gives, unless single precision fails it.
std::optional<std::vector<float>> filtered_subspace(const GraphMatrix& matrix, std::size_t count,
                                                    std::uint64_t seed, const Cancel& cancel);

/// The `count` largest eigenpairs, from the dense matrix.
Eigenpairs dense_eigenpairs(const GraphMatrix& matrix, std::size_t count);

/// Sparse LDLᵀ factors of shift · I − A.
class ShiftedFactors {
 public:
  /// Orders the rows for little fill, and factors nothing yet.
  explicit ShiftedFactors(const GraphMatrix& matrix);
  ~ShiftedFactors();

  /// About how many multiplications one `factor` takes.
  double cost() const;

  /// Factors at `shift` and returns how many eigenvalues lie above it (Sylvester's law of
  /// inertia), or nothing if a pivot was zero.
  std::optional<std::size_t> factor(double shift);

  /// y = (shift · I − A)⁻¹ x.
  void solve(const double* x, double* y) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace cnrg
