#include "linalg/block.hpp"

#include <algorithm>
#include <cstring>

#include "core/dispatch.hpp"
#include "core/parallel.hpp"
#include "core/prefetch.hpp"

namespace cnrg {
namespace {

constexpr std::size_t chunk_rows = 16384;
/// A block with more rows is fetched ahead.
constexpr std::size_t cached_rows = 4096;

struct Rows {
  std::size_t begin;
  std::size_t end;
};

std::size_t chunk_count(std::size_t rows) { return (rows + chunk_rows - 1) / chunk_rows; }

template <class Work>
void for_each_chunk(std::size_t rows, Work work) {
  parallel_for(chunk_count(rows), [&](std::size_t chunk) {
    work(chunk, Rows{chunk * chunk_rows, std::min(rows, (chunk + 1) * chunk_rows)});
  });
}

/// A sum of rows, held in vector registers: with plain loops the compiler keeps it in memory.
template <class Real>
class RowSum {
 public:
  [[gnu::always_inline]] void add(Real factor, const BlockRow<Real>& row) {
    for (std::size_t i = 0; i < parts; ++i) {
      Lanes lanes;
      std::memcpy(&lanes, &row[i * width], sizeof lanes);
      sums_[i].lanes += factor * lanes;
    }
  }

  [[gnu::always_inline]] void add_rough(Real factor, const BlockRow<float>& row) {
    for (std::size_t i = 0; i < parts; ++i) {
      const float* rough = &row[i * width];
      sums_[i].lanes += factor * Lanes{rough[0], rough[1], rough[2], rough[3]};
    }
  }

  [[gnu::always_inline]] void store(BlockRow<Real>& row) const {
    for (std::size_t i = 0; i < parts; ++i) {
      const Lanes lanes = sums_[i].lanes;
      std::memcpy(&row[i * width], &lanes, sizeof lanes);
    }
  }

 private:
  using Lanes [[gnu::vector_size(32)]] = Real;
  struct Part {
    Lanes lanes;
  };
  static constexpr std::size_t width = 32 / sizeof(Real);
  static constexpr std::size_t parts = block_width / width;

  std::array<Part, parts> sums_{};
};

CNRG_CLONED void recur_rows(const BlockMatrix& matrix, Rows rows, const BlockRow<float>* x,
                            float scale, float shift, float keep, BlockRow<float>* y) {
  const std::uint32_t* starts = matrix.starts.data();
  const std::span<const Node> columns = matrix.columns;
  const bool large = matrix.size() > cached_rows;
  const float* entries = matrix.rough_entries.data();
  BlockRow<float> tiny{};
  tiny.fill(1e-20F);
  for (std::size_t u = rows.begin; u < rows.end; ++u) {
    RowSum<float> sum;
    // A hub's many small terms come first, as each would be lost beside its large ones.
    for (std::size_t at = starts[u] + 1; at < starts[u + 1]; ++at) {
      if (large) prefetch_ahead(x, columns, at);
      sum.add(scale * entries[at], x[columns[at]]);
    }
    sum.add(scale * (entries[starts[u]] - shift), x[u]);
    sum.add(-keep, y[u]);
    sum.add(1, tiny);  // keeps clear of denormal numbers, on which some processors crawl
    sum.store(y[u]);
  }
}

CNRG_CLONED void project_rows(const BlockMatrix& matrix, Rows rows, const BlockRow<float>* x,
                              BlockRow<double>* image, Projection& sums) {
  constexpr std::size_t batch = 64;  // rows that stay in the first cache
  std::array<BlockRow<double>, batch> precise;
  const bool large = matrix.size() > cached_rows;
  for (std::size_t first = rows.begin; first < rows.end; first += batch) {
    const std::size_t count = std::min(batch, rows.end - first);
    for (std::size_t u = first; u < first + count; ++u) {
      RowSum<double> sum;
      for (std::size_t at = matrix.starts[u]; at < matrix.starts[u + 1]; ++at) {
        if (large) prefetch_ahead(x, matrix.columns, at);
        sum.add_rough(matrix.entries[at], x[matrix.columns[at]]);
      }
      sum.store(image[u]);
      for (std::size_t j = 0; j < block_width; ++j) precise[u - first][j] = x[u][j];
    }
    for (std::size_t i = 0; i < block_width; ++i) {
      RowSum<double> gram;
      RowSum<double> rayleigh;
      for (std::size_t row = 0; row < count; ++row) {
        gram.add(precise[row][i], precise[row]);
        rayleigh.add(precise[row][i], image[first + row]);
      }
      gram.add(1, sums.gram[i]);
      gram.store(sums.gram[i]);
      rayleigh.add(1, sums.rayleigh[i]);
      rayleigh.store(sums.rayleigh[i]);
    }
  }
}

CNRG_CLONED BlockRow<double> rotate_rows(Rows rows, const BlockRow<double>* image, const Square& q,
                                         const BlockRow<double>& values, BlockRow<float>* x) {
  BlockRow<double> squares{};
  BlockRow<double> vector{};
  BlockRow<double> product{};
  for (std::size_t u = rows.begin; u < rows.end; ++u) {
    for (std::size_t j = 0; j < block_width; ++j) vector[j] = x[u][j];
    RowSum<double> of_x;
    RowSum<double> of_image;
    for (std::size_t i = 0; i < block_width; ++i) {
      of_x.add(vector[i], q[i]);
      of_image.add(image[u][i], q[i]);
    }
    of_x.store(vector);
    of_image.store(product);
    for (std::size_t j = 0; j < block_width; ++j) {
      const double residual = product[j] - values[j] * vector[j];
      squares[j] += residual * residual;
      x[u][j] = static_cast<float>(vector[j]);
    }
  }
  return squares;
}

/// Several sums at once hide the time that each addition takes.
template <std::size_t Count>
[[gnu::always_inline]] inline void add_to_sums(Strided factors,
                                               std::span<const BlockRow<float>> rows,
                                               BlockRow<float>* sums) {
  std::array<RowSum<float>, Count> held;
  for (std::size_t j = 0; j < rows.size(); ++j) {
    for (std::size_t i = 0; i < Count; ++i)
      held[i].add(factors.first[i * factors.down + j * factors.across], rows[j]);
  }
  for (std::size_t i = 0; i < Count; ++i) {
    held[i].add(1, sums[i]);
    held[i].store(sums[i]);
  }
}

CNRG_CLONED void add_product_rows(Strided factors, std::span<const BlockRow<float>> rows,
                                  std::span<BlockRow<float>> sums) {
  const auto from = [&](std::size_t i) {
    return Strided{factors.first + i * factors.down, factors.down, factors.across};
  };
  std::size_t i = 0;
  for (; i + 4 <= sums.size(); i += 4) add_to_sums<4>(from(i), rows, &sums[i]);
  for (; i < sums.size(); ++i) add_to_sums<1>(from(i), rows, &sums[i]);
}

void add_row(BlockRow<double>& total, const BlockRow<double>& row) {
  for (std::size_t j = 0; j < block_width; ++j) total[j] += row[j];
}

}  // namespace

BlockMatrix::BlockMatrix(const GraphMatrix& matrix) {
  const Graph& graph = matrix.graph;
  const std::vector<Node> order = by_rising_degree(graph);
  const std::vector<Node> place = inverse(order);
  starts.resize(graph.node_count() + 1);
  columns.resize(graph.node_count() + graph.targets().size());
  entries.resize(columns.size());
  std::uint32_t at = 0;
  for (const Node u : order) {
    columns[at] = place[u];
    entries[at++] = matrix.diagonal[u];
    for (std::size_t slot = graph.offsets()[u]; slot < graph.offsets()[u + 1]; ++slot) {
      columns[at] = place[graph.targets()[slot]];
      entries[at++] = matrix.entries[slot];
    }
    starts[place[u] + 1] = at;
  }
  rough_entries.resize(entries.size());
  std::ranges::transform(entries, rough_entries.begin(),
                         [](double x) { return static_cast<float>(x); });
}

void recur(const BlockMatrix& matrix, const Block<float>& x, float scale, float shift, float keep,
           Block<float>& y) {
  for_each_chunk(x.size(), [&](std::size_t, Rows rows) {
    recur_rows(matrix, rows, x.data(), scale, shift, keep, y.data());
  });
}

void add_product(Strided factors, std::span<const BlockRow<float>> rows,
                 std::span<BlockRow<float>> sums) {
  add_product_rows(factors, rows, sums);
}

Projection project(const BlockMatrix& matrix, const Block<float>& x, Block<double>& image) {
  std::vector<Projection> parts(chunk_count(x.size()), Projection{});
  for_each_chunk(x.size(), [&](std::size_t chunk, Rows rows) {
    project_rows(matrix, rows, x.data(), image.data(), parts[chunk]);
  });
  Projection total{};
  for (const Projection& part : parts) {
    for (std::size_t i = 0; i < block_width; ++i) {
      add_row(total.gram[i], part.gram[i]);
      add_row(total.rayleigh[i], part.rayleigh[i]);
    }
  }
  return total;
}

BlockRow<double> rotate(const Block<double>& image, const Square& q, const BlockRow<double>& values,
                        Block<float>& x) {
  Block<double> parts(chunk_count(x.size()));
  for_each_chunk(x.size(), [&](std::size_t chunk, Rows rows) {
    parts[chunk] = rotate_rows(rows, image.data(), q, values, x.data());
  });
  BlockRow<double> total{};
  for (const BlockRow<double>& part : parts) add_row(total, part);
  return total;
}

}  // namespace cnrg
