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

/// Those that occur once.
std::vector<Key> distinctive_signatures(const Profile& graph, const Cancel& cancel) {
  const std::vector<Key>& all = graph.get(node_signatures, cancel);
  std::vector<Key> lone;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if ((i == 0 || all[i - 1] != all[i]) && (i + 1 == all.size() || all[i + 1] != all[i]))
      lone.push_back(all[i]);
  }
  return lone;
}

Scores score_reidentified(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const std::vector<Key>& other = graphs.other.get(node_signatures, cancel);
  const std::vector<Key> sought = distinctive_signatures(graphs.source, cancel);
  if (sought.empty())
    return {{"reidentified", {}, "no node of the source has a signature of its own"}};
  const auto found = std::ranges::count_if(
      sought, [&](const Key& key) { return std::ranges::binary_search(other, key); });
  return {{"reidentified", static_cast<double>(found) / static_cast<double>(sought.size())}};
}

}  // namespace

std::size_t distinctive_node_count(const Profile& graph) {
  return distinctive_signatures(graph, {}).size();
}

std::vector<Metric> reidentification_metrics() {
  return {
      {{"reidentified", "the share of the source's distinctive nodes that can be picked out", 1},
       score_reidentified,
       {{"reidentified", "Share of the distinctive nodes that are reidentified",
         Output::Role::copying, 0, 1}}}};
}

}  // namespace cnrg
