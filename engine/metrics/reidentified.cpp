// How many of the source's nodes can be picked out of a sample by their neighbours' degrees: the
// signature H₂ of Hay et al. (2008). O(m log m).

#include "metrics/reidentified.hpp"

#include <algorithm>

#include "metrics/metric.hpp"

namespace cnrg {
namespace {

/// A digest of each node's signature, in order of digest.
std::vector<Key> measure_signatures(const Profile& profile, const Cancel& cancel) {
  const Graph& graph = profile.graph();
  std::vector<Key> digests;
  std::vector<std::uint32_t> degrees;
  for (Node u = 0; u < graph.node_count(); ++u) {
    cancel.check_at(u);
    degrees.clear();
    for (const Node v : graph.neighbors(u)) degrees.push_back(graph.degree(v));
    std::ranges::sort(degrees);
    digests.push_back(KeyBuilder().add(degrees).key());
  }
  std::ranges::sort(digests);
  return digests;
}

constexpr Statistic<std::vector<Key>> node_signatures{"signatures", measure_signatures};

Scores score_reidentified(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const std::vector<Key>& other = graphs.other.get(node_signatures, cancel);
  const std::vector<Key>& source = graphs.source.get(node_signatures, cancel);
  double distinctive = 0;
  double found = 0;
  for (const Key& signature : source) {
    const auto [first, last] = std::equal_range(source.begin(), source.end(), signature);
    if (last - first > 1) continue;
    ++distinctive;
    if (std::ranges::binary_search(other, signature)) ++found;
  }
  if (distinctive == 0)
    return {{"reidentified", {}, "no node of the source has a signature of its own"}};
  return {{"reidentified", found / distinctive}};
}

}  // namespace

std::size_t distinctive_node_count(const Profile& graph) {
  const std::vector<Key>& all = graph.get(node_signatures, {});
  return std::ranges::count_if(all, [&](const Key& signature) {
    return std::ranges::equal_range(all, signature).size() == 1;
  });
}

std::vector<Metric> reidentification_metrics() {
  return {
      {{"reidentified", "the share of the source's distinctive nodes that can be picked out", 1},
       score_reidentified,
       {{"reidentified", "Share of the distinctive nodes that are reidentified",
         Output::Role::copying, 0, 1}}}};
}

}  // namespace cnrg
