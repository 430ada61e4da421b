// The source with its edges swapped, keeping ever more of it: the dK-series of Orsini et al.
// (2015). `rewired` keeps the degrees (Maslov and Sneppen 2002), and `dk2` the joint degrees, each
// in O(n + m). `dk25` goes on from `dk2` to the clustering at each degree, in O(m^1.5). They have
// no fit: each sample starts from the source's edges, so its model holds them all.

#include <fmt/format.h>

#include <array>

#include "models/bits.hpp"
#include "models/degrees.hpp"
#include "models/generator.hpp"
#include "models/rivals/ports.hpp"
#include "models/rivals/swaps/clustering_target.hpp"
#include "models/rivals/swaps/swapper.hpp"

namespace cnrg {
namespace {

constexpr Option rewired_overlap{
    "overlap", "Stop when this share of the source's edges is left; 0 mixes fully", 0, 0, 1};

/// Beyond this, a sample of `dk25` comes with a warning.
constexpr double tolerated_clustering_error = 0.1;

Sample swapped_sample(Network network, Mixed mixed) {
  const std::uint64_t n = network.simple().node_count();
  const std::uint64_t m = network.tie_count();
  const std::uint64_t left = std::ranges::count(network.colors(), Side::left, side_of);
  const double bits = count_bits(n) + count_bits(m) + entropy_bits(network.kind(), n, left, m);
  Sample sample{std::move(network), bits};
  if (mixed == Mixed::slowly)
    sample.warning = "few swaps were possible, so the sample may not be fully mixed";
  if (mixed == Mixed::not_at_all) sample.warning = "no swap was found, so the sample is the source";
  return sample;
}

/// Only ports of one type change places. Empty where all are of one.
std::vector<Node> groups_by_type(const Ports& ports) {
  std::vector<Node> groups(ports.types().size() > 1 ? ports.count() : 0);
  for (Node port = 0; port < groups.size(); ++port) groups[port] = ports.type(port);
  return groups;
}

Sample noisy_copy(const Network& network, double overlap, Rng& rng, const Cancel& cancel) {
  const Graph& source = network.simple();
  const Ports ports(network);
  const unsigned shift = ports.shift();
  const auto m = static_cast<double>(source.edge_count());
  double left = m;
  const auto reached = [&] { return m == 0 || left / m <= overlap; };
  Swapper swapper(port_graph(network).edges(), groups_by_type(ports), shift);
  // The overlap is the skeletons', so an arc does not count while its opposite is there.
  const auto counts = [&](Node u, Node v) {
    const bool mutual = shift > 0 && swapper.copies(u ^ 1, v ^ 1) > 0;
    return !mutual && source.has_edge(u >> shift, v >> shift) ? 1 : 0;
  };
  const auto step = [&] {
    const auto swap = swapper.propose(rng);
    if (!swap) return false;
    swapper.apply(*swap);
    left += counts(swap->x, swap->v) + counts(swap->u, swap->y) - counts(swap->u, swap->v) -
            counts(swap->x, swap->y);
    return true;
  };
  walk(swapper.edge_count(), cancel, step, reached);
  Sample sample = swapped_sample(ports.network(swapper.edges()), Mixed::fully);
  if (!reached()) {
    sample.warning = fmt::format(
        "swaps did not bring the overlap down to {}; the sample has {:.3f}", overlap, left / m);
  }
  return sample;
}

Sample draw_rewired(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                    const Cancel& cancel) {
  Rng rng(seed);
  if (settings[rewired_overlap] > 0)
    return noisy_copy(*fitted.source, settings[rewired_overlap], rng, cancel);
  const Ports ports(*fitted.source);
  Graph graph = port_graph(*fitted.source);
  const Mixed mixed = shuffle_edges(graph, groups_by_type(ports), rng, cancel, ports.shift());
  return swapped_sample(ports.network(graph.edges()), mixed);
}

Sample draw_dk2(const Fitted& fitted, const Settings& /*settings*/, std::uint64_t seed,
                const Cancel& cancel) {
  Rng rng(seed);
  Graph graph = fitted.source->simple();
  const Mixed mixed = shuffle_edges(graph, degree_sequence(graph), rng, cancel);
  return swapped_sample(Multigraph(std::move(graph)), mixed);
}

Sample draw_dk25(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                 const Cancel& cancel) {
  Sample sample = draw_dk2(fitted, settings, seed, cancel);
  Graph graph = std::move(sample.graph).take_simple();
  Rng rng(mix(seed, 1));
  const double error = anneal_clustering(graph, fitted.source->simple(), rng, cancel);
  sample.graph = Multigraph(std::move(graph));
  if (error > tolerated_clustering_error && sample.warning.empty()) {
    sample.warning =
        fmt::format("the clustering by degree is {:.0f}% from the source's", 100 * error);
  }
  return sample;
}

}  // namespace

Generator rewired_model() {
  static constexpr std::array options{rewired_overlap};
  return {{"rewired", "the source after swaps that keep every degree: the usual null model", 1, 3,
           options, with_types},
          Nodes::kept,
          draw_rewired,
          fit_nothing,
          0,
          {"degree_ks", "count_edge", "in_degree_ks", "out_degree_ks"}};
}

Generator dk2_model() {
  return {{"dk2", "the source after swaps that keep the joint degrees", 1, 5},
          Nodes::kept,
          draw_dk2,
          fit_nothing,
          0,
          {"degree_ks", "count_edge", "assortativity"}};
}

Generator dk25_model() {
  return {{"dk25", "dk2, annealed towards the mean clustering at each degree", 1, 150},
          Nodes::kept,
          draw_dk25,
          fit_nothing,
          0,
          {"degree_ks", "count_edge", "assortativity", "clustering", "transitivity", "count_wedge",
           "count_triangle"}};
}

}  // namespace cnrg
