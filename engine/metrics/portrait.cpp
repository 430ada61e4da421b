// Portrait divergence (Bagrow and Bollt 2019), over all components. O(n (n + m)).

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "metrics/metric.hpp"
#include "metrics/shells.hpp"

namespace cnrg {
namespace {

struct Portrait {
  /// By l and then by k: the ordered pairs at distance l whose first node has k nodes that far.
  std::vector<std::map<Node, std::uint64_t>> pairs;
  std::uint64_t total = 0;

  double share(std::size_t length, Node size) const {
    if (length >= pairs.size()) return 0;
    const auto found = pairs[length].find(size);
    if (found == pairs[length].end()) return 0;
    return static_cast<double>(found->second) / static_cast<double>(total);
  }
};

Portrait measure_portrait(const Profile& profile, const Cancel& cancel) {
  std::vector<Node> nodes(profile.graph().node_count());
  std::iota(nodes.begin(), nodes.end(), 0U);
  ShellSearch search(profile.graph());
  Portrait portrait;
  for (std::size_t done = 0; done < nodes.size(); done += ShellSearch::width) {
    const auto shells = search.from(
        std::span(nodes).subspan(done, std::min(ShellSearch::width, nodes.size() - done)), cancel);
    portrait.pairs.resize(std::max(portrait.pairs.size(), shells.size()));
    for (std::size_t length = 0; length < shells.size(); ++length) {
      for (const Node size : shells[length]) {
        if (size > 0) portrait.pairs[length][size] += size;
        portrait.total += size;
      }
    }
  }
  return portrait;
}

constexpr Statistic<Portrait> graph_portrait{"portrait", measure_portrait};

/// The Kullback–Leibler divergence of `a` from the mean of the two, in bits.
double divergence_from_mean(const Portrait& a, const Portrait& b) {
  double sum = 0;
  for (std::size_t length = 0; length < a.pairs.size(); ++length) {
    for (const auto& [size, count] : a.pairs[length]) {
      const double share = a.share(length, size);
      sum += share * std::log2(2 * share / (share + b.share(length, size)));
    }
  }
  return sum;
}

Scores score_portrait(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const Portrait& b = graphs.other.get(graph_portrait, cancel);
  const Portrait& a = graphs.source.get(graph_portrait, cancel);
  if (a.total == 0 || b.total == 0) return {{"portrait", {}, "a graph has no nodes"}};
  return {{"portrait",
           std::clamp((divergence_from_mean(a, b) + divergence_from_mean(b, a)) / 2, 0.0, 1.0)}};
}

}  // namespace

std::vector<Metric> portrait_metrics() {
  return {{{"portrait", "portrait divergence, of the nodes at each distance from each", 1, 0.001},
           score_portrait,
           {{"portrait", "Portrait divergence", Output::Role::distance, 0, 1}},
           Growth::quadratic,
           200'000,
           "paths"}};
}

}  // namespace cnrg
