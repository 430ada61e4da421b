#pragma once

// Sixteen vectors at once, stored by row. A product with the block reads each neighbour's row as
// whole cache lines, so it costs little more than a product with one vector. Large blocks are
// worked on in parallel, in fixed chunks, so the sums do not depend on the number of threads.

#include <array>
#include <vector>

#include "linalg/eigenpairs.hpp"

namespace cnrg {

inline constexpr std::size_t block_width = 16;

template <class Real>
struct alignas(64) BlockRow : std::array<Real, block_width> {};

template <class Real>
using Block = std::vector<BlockRow<Real>>;

/// A 16 × 16 matrix.
using Square = std::array<BlockRow<double>, block_width>;

/// A matrix with its rows reordered by length, which lets the processor predict the loops.
struct BlockMatrix {
  explicit BlockMatrix(const GraphMatrix& matrix);

  std::size_t size() const { return starts.size() - 1; }

  std::vector<std::uint32_t> starts;
  /// Each row begins with its diagonal entry.
  std::vector<Node> columns;
  std::vector<double> entries;
  std::vector<float> rough_entries;
};

/// y = scale · (A − shift) x − keep · y: one step of a three-term recurrence.
void recur(const BlockMatrix& matrix, const Block<float>& x, float scale, float shift, float keep,
           Block<float>& y);

/// A matrix of any layout: its entry (i, j) is `first[i * down + j * across]`.
struct Strided {
  const float* first;
  std::size_t down;
  std::size_t across;
};

/// sums += factors · rows, on one thread.
void add_product(Strided factors, std::span<const BlockRow<float>> rows,
                 std::span<BlockRow<float>> sums);

struct Projection {
  Square gram;      // Xᵀ X
  Square rayleigh;  // Xᵀ A X
};

/// Also sets `image` to A X. All is in double precision.
Projection project(const BlockMatrix& matrix, const Block<float>& x, Block<double>& image);

/// Sets `x` to X Q, and returns the squared length of each column of A X Q − X Q diag(values).
BlockRow<double> rotate(const Block<double>& image, const Square& q, const BlockRow<double>& values,
                        Block<float>& x);

}  // namespace cnrg
