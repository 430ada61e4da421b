// The degree-corrected block model (Karrer and Newman 2011): a Poisson number of edges between each
// two blocks, whose ends go to nodes in proportion to their degrees. With `simple` the counts and
// degrees are exact (Peixoto 2017), and swaps undo loops and parallel edges. Fitting is
// O(m log m), and drawing O(n + m). The blocks are found on the skeleton, and then split by type of
// port.

#include <array>
#include <cmath>

#include "models/bits.hpp"
#include "models/degrees.hpp"
#include "models/rivals/dcsbm/infer_blocks.hpp"
#include "models/rivals/dcsbm/parallel_edges.hpp"
#include "models/rivals/ports.hpp"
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

/// The fit's columns: two by port, the edge counts of the blocks r ≥ s row by row, and one row.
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

/// What it takes to tell how many of these edges lead out, in and both ways.
double direction_bits(std::uint64_t edges) { return composition_bits(edges, 3); }

Fit fit_dcsbm(const Network& network, const Settings& settings, std::uint64_t seed,
              const Cancel& cancel) {
  const Graph& source = network.simple();
  const auto simple = static_cast<std::uint32_t>(settings[dcsbm_simple]);
  if (source.node_count() == 0) return {count_bits(0), {{}, {}, {}, {0, simple}}};
  Rng rng(seed);
  const std::vector<double> lg_factorials = BlockState::factorial_table(source, cancel);
  const BlockState state = infer_blocks(source, lg_factorials, rng, cancel);
  double bits = state.model_bits() + color_bits(network.kind(), source.node_count());
  if (network.kind().directed) {
    for (Node v = 0; v < source.node_count(); ++v) bits += direction_bits(source.degree(v));
    for (Node r = 0; r < state.blocks().count; ++r) {
      for (Node s = 0; s <= r; ++s) bits += direction_bits(state.edges_between(r, s));
    }
  }

  const Ports ports(network);
  const std::vector<EndType> types = ports.types();
  std::vector<Node> blocks(ports.count());
  for (Node port = 0; port < ports.count(); ++port) {
    blocks[port] = static_cast<Node>(state.blocks().part[port >> ports.shift()] * types.size() +
                                     (std::ranges::find(types, ports.type(port)) - types.begin()));
  }
  const auto count = static_cast<Node>(state.blocks().count * types.size());
  const Graph graph = port_graph(network);
  std::vector<std::uint32_t> counts(pairs_among(count + 1), 0);
  for (const auto [u, v] : graph.edges())
    ++counts[pairs_among(std::max(blocks[u], blocks[v]) + 1) + std::min(blocks[u], blocks[v])];
  return {bits, {blocks, degree_sequence(graph), counts, {count, simple}}};
}

Network draw_dcsbm(const Fit& fit, const Network& source, double scale, std::uint64_t seed,
                   const Cancel& cancel) {
  Rng rng(seed);
  const unsigned shift = Ports(source).shift();
  std::vector<std::uint64_t> ranks(fit.columns[block_column].size() >> shift, 0);
  for (Node port = 0; port < fit.columns[block_column].size(); ++port)
    ranks[port >> shift] +=
        std::uint64_t{fit.columns[block_column][port]} << 32 | fit.columns[degree_column][port];
  const std::vector<Node> copied =
      repeated_nodes(ranks, scaled_nodes(static_cast<Node>(ranks.size()), scale), rng);
  const Ports ports(source, copied);
  std::vector<Node> originals;
  std::vector<Node> block;
  for (Node port = 0; port < ports.count(); ++port)
    block.push_back(
        fit.columns[block_column][originals.emplace_back(ports.original(port, copied))]);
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
  if (simple) undo_parallel_edges(ends, block, block_count, shift, rng, cancel);
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < ends.size(); i += 2) edges.push_back({ends[i], ends[i + 1]});
  return ports.network(std::move(edges));
}

}  // namespace

Generator dcsbm_model() {
  static constexpr std::array options{dcsbm_simple, scale_option};
  return {{"dcsbm", "the degree-corrected block model, its blocks chosen by description length", 1,
           0.1, options, with_types},
          Nodes::kept,
          from_fit(draw_dcsbm),
          fit_dcsbm,
          30,
          {"degree_ks", "count_edge", "modularity", "in_degree_ks", "out_degree_ks"}};
}

}  // namespace cnrg
