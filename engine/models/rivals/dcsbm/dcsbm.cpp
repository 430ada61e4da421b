// The degree-corrected block model (Karrer and Newman 2011): a Poisson number of edges between each
// two blocks, whose ends go to nodes in proportion to their degrees. With `simple` the counts and
// degrees are exact (Peixoto 2017), and swaps undo loops and parallel edges. Fitting is
// O(m log m), and drawing O(n + m).

#include <array>
#include <cmath>

#include "models/bits.hpp"
#include "models/degrees.hpp"
#include "models/rivals/dcsbm/infer_blocks.hpp"
#include "models/rivals/dcsbm/parallel_edges.hpp"
#include "models/rivals/scaling.hpp"

namespace cnrg {
namespace {

constexpr Option dcsbm_simple{
    "simple",
    "1 keeps the degrees and block counts exactly, and avoids parallel edges",
    0,
    0,
    1,
    Option::Kind::whole,
    Option::Bears::on_fit};

/// The fit's columns: two by node, the edge counts of the blocks r ≥ s row by row, and one row.
enum BlockColumn { block_column, degree_column, count_column, shape_column };

/// By counting arrivals, so O(mean).
std::uint32_t poisson(double mean, Rng& rng) {
  std::uint32_t count = 0;
  while ((mean += std::log1p(-rng.unit())) > 0) ++count;
  return count;
}

/// Up or down, so that it is right on average. A whole number draws nothing.
std::uint32_t rounded_at_random(double mean, Rng& rng) {
  const auto whole = static_cast<std::uint32_t>(mean);
  return whole + (mean > whole && rng.unit() < mean - whole ? 1 : 0);
}

Fit fit_dcsbm(const Graph& source, const Settings& settings, std::uint64_t seed,
              const Cancel& cancel) {
  const auto simple = static_cast<std::uint32_t>(settings[dcsbm_simple]);
  if (source.node_count() == 0) return {count_bits(0), {{}, {}, {}, {0, simple}}};
  Rng rng(seed);
  const std::vector<double> lg_factorials = BlockState::factorial_table(source, cancel);
  const BlockState state = infer_blocks(source, lg_factorials, rng, cancel);
  const Partition& blocks = state.blocks();
  std::vector<std::uint32_t> counts;
  for (Node r = 0; r < blocks.count; ++r) {
    for (Node s = 0; s <= r; ++s) counts.push_back(state.edges_between(r, s));
  }
  return {state.model_bits(),
          {blocks.part, degree_sequence(source), counts, {blocks.count, simple}}};
}

Multigraph draw_dcsbm(const Fit& fit, double scale, std::uint64_t seed, const Cancel& cancel) {
  Rng rng(seed);
  std::vector<std::uint64_t> ranks;
  for (Node v = 0; v < fit.columns[block_column].size(); ++v)
    ranks.push_back(std::uint64_t{fit.columns[block_column][v]} << 32 |
                    fit.columns[degree_column][v]);
  const std::vector<Node> originals =
      repeated_nodes(ranks, scaled_nodes(static_cast<Node>(ranks.size()), scale), rng);
  std::vector<Node> block;
  for (const Node v : originals) block.push_back(fit.columns[block_column][v]);
  const Node block_count = fit.columns[shape_column][0];
  const bool simple = fit.columns[shape_column][1] != 0;
  Buckets<Node> stubs(block_count, [&](auto put) {
    for (Node v = 0; v < block.size(); ++v) {
      for (std::uint32_t i = 0; i < fit.columns[degree_column][originals[v]]; ++i) put(block[v], v);
    }
  });
  std::vector<std::uint32_t> taken(block_count, 0);
  const auto draw_end = [&](Node r) {
    // Between whole scales, a block may be asked for a few more ends than it has.
    const std::span<Node> left = stubs[r].subspan(simple ? taken[r]++ % stubs[r].size() : 0);
    std::swap(left[0], left[rng.below(left.size())]);
    return left[0];
  };
  std::vector<Node> ends;
  auto count = fit.columns[count_column].begin();
  for (Node r = 0; r < block_count; ++r) {
    for (Node s = 0; s <= r; ++s, ++count) {
      if (stubs[r].empty() || stubs[s].empty()) continue;
      const double mean = *count * scale;
      for (std::uint32_t left = simple ? rounded_at_random(mean, rng) : poisson(mean, rng);
           left > 0; --left) {
        cancel.check_at(ends.size());
        ends.push_back(draw_end(r));
        ends.push_back(draw_end(s));
      }
    }
  }
  if (simple) undo_parallel_edges(ends, block, block_count, rng, cancel);
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < ends.size(); i += 2) edges.push_back({ends[i], ends[i + 1]});
  return {static_cast<Node>(block.size()), edges};
}

}  // namespace

Generator dcsbm_model() {
  static constexpr std::array options{dcsbm_simple, scale_option};
  return {{"dcsbm", "the degree-corrected block model, its blocks chosen by description length", 1,
           0.1, options},
          Nodes::kept,
          from_fit(draw_dcsbm),
          fit_dcsbm,
          30,
          {"degree_ks", "count_edge", "modularity"}};
}

}  // namespace cnrg
