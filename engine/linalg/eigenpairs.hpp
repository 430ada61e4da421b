#pragma once

// The one door to Spectra and Eigen, whose templates stay out of every other folder.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "graph/multigraph.hpp"

namespace cnrg {

/// A positive semidefinite matrix whose off-diagonal entries lie on a graph's edges.
struct GraphMatrix {
  const Graph& graph;
  std::vector<double> diagonal;
  /// One for each of `graph.targets()`.
  std::vector<double> entries;
  /// No eigenvalue is larger.
  double bound = 0;

  /// y = A x.
  void multiply(const double* x, double* y) const;
};

/// D − A, with multiplicities as weights where `weights` is given.
GraphMatrix laplacian(const Graph& graph, const Multigraph* weights = nullptr);

/// I + D^-½ A D^-½, which has the normalised adjacency's eigenvectors in the same order and the
/// normalised Laplacian's in reverse: its eigenvalue x is the latter's 2 − x.
GraphMatrix lazy_normalized_adjacency(const Graph& graph);

struct Eigenpairs {
  /// Largest first, each as often as it occurs.
  std::vector<double> values;
  /// Orthonormal, one after another.
  std::vector<double> vectors;

  std::span<const double> vector(std::size_t index) const {
    const std::size_t size = vectors.size() / values.size();
    return {vectors.data() + index * size, size};
  }
};

/// The `count` largest eigenpairs, or all of a smaller matrix. Each is checked to leave a
/// residual below 10⁻⁸ of its value; throws rather than return one that is not.
Eigenpairs largest_eigenpairs(const GraphMatrix& matrix, std::size_t count, std::uint64_t seed,
                              const Cancel& cancel = {});

/// The same without the vectors, which is quicker. A value is right to 10⁻⁸ of itself or better.
std::vector<double> largest_eigenvalues(const GraphMatrix& matrix, std::size_t count,
                                        std::uint64_t seed, const Cancel& cancel = {});

/// An estimate of the same vectors, for an embedding: n rows of `count` ≤ n numbers. Its work is
/// bounded, so where the eigenvalues crowd within 10⁻⁴ of `bound`, as on a long path, the vectors
/// are mixtures of those. O(count · m + count² · n).
std::vector<float> leading_subspace(const GraphMatrix& matrix, std::size_t count,
                                    std::uint64_t seed, const Cancel& cancel = {});

/// Every eigenvalue, largest first. Dense: O(n³) time and O(n²) memory.
std::vector<double> all_eigenvalues(const GraphMatrix& matrix, const Cancel& cancel = {});

}  // namespace cnrg
