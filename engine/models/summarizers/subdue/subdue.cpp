#include "models/summarizers/subdue/subdue.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "models/summarizers/subdue/extender.hpp"
#include "models/summarizers/summarizer.hpp"

namespace cnrg {
namespace {

constexpr std::size_t beam_width = 4;
/// A description length takes a pass over the graph, so only this many children get one.
constexpr std::size_t shortlist = 12;
/// How long a search, and the rounds, go on without a new best. The first round pays for parallel
/// edges and a new label on every edge, and may only be repaid by later ones.
constexpr std::size_t idle_levels = 10;
constexpr std::size_t idle_rounds = 4;
constexpr std::size_t least_work = 20'000'000;
constexpr std::size_t work_per_element = 4'000;

/// The source has one label for its nodes and one for its edges.
constexpr std::uint32_t source_labels = 2;

struct Valued {
  double bits = HUGE_VAL;
  Substructure substructure;
};

/// All that a round adds to the description, but for the graph it leaves.
double round_bits(const Substructure& substructure, const Compression& compression,
                  std::uint32_t label) {
  return labeled_graph_bits(substructure.pattern, source_labels + label - 1) +
         compression.attachment_bits;
}

/// The beam search, which stops once `work` reaches `limit`. Its result would get `label`.
std::optional<Substructure> best_substructure(const LabeledGraph& graph, std::uint32_t label,
                                              std::size_t& work, std::size_t limit, Rng& rng,
                                              const Cancel& cancel) {
  const Extender extender(graph, rng, cancel);
  std::vector<Substructure> beam = extender.seeds();
  Valued best;
  for (std::size_t idle = 0; !beam.empty() && idle < idle_levels && work < limit; ++idle) {
    std::vector<Substructure> children = extender.children(beam, work);
    // All have equally many edges, so this is by the edges that they absorb.
    std::ranges::stable_sort(children, std::greater(), &Substructure::instance_count);
    children.resize(std::min(children.size(), shortlist));
    std::vector<Valued> valued;
    for (Substructure& child : children) {
      cancel.check();
      work += graph.size() + graph.edges.size();
      const Compression compression = compress(graph, child, label);
      const double bits = round_bits(child, compression, label) +
                          labeled_graph_bits(compression.graph, source_labels + label);
      valued.push_back({bits, std::move(child)});
    }
    std::ranges::stable_sort(valued, {}, &Valued::bits);
    if (!valued.empty() && valued[0].bits < best.bits) {
      best = valued[0];
      idle = 0;
    }
    beam.clear();
    for (std::size_t i = 0; i < std::min(valued.size(), beam_width); ++i)
      beam.push_back(std::move(valued[i].substructure));
  }
  if (best.substructure.nodes.empty()) return {};
  return best.substructure;
}

}  // namespace

Discovery subdue(const Graph& graph, Rng& rng, const Cancel& cancel) {
  LabeledGraph left = unlabeled(graph);
  Discovery result{{}, labeled_graph_bits(left, source_labels)};
  const std::size_t limit = least_work + work_per_element * (left.size() + left.edges.size());
  std::size_t work = 0;
  std::size_t best_rounds = 0;
  double spent = 0;
  for (std::uint32_t round = 1; round <= best_rounds + idle_rounds; ++round) {
    std::optional<Substructure> found = best_substructure(left, round, work, limit, rng, cancel);
    if (!found) break;
    Compression compression = compress(left, *found, round);
    spent += round_bits(*found, compression, round);
    left = std::move(compression.graph);
    result.substructures.push_back(std::move(*found));
    const double bits = spent + labeled_graph_bits(left, source_labels + round);
    if (bits >= result.bits) continue;
    result.bits = bits;
    best_rounds = round;
  }
  result.substructures.resize(best_rounds);
  return result;
}

SummarySize summarize_subdue(const Graph& source, std::uint64_t seed, const Cancel& cancel) {
  Rng rng(seed);
  return {subdue(source, rng, cancel).bits, labeled_graph_bits(unlabeled(source), source_labels)};
}

}  // namespace cnrg
