// The lengths of the shortest paths in the largest component. O(n + m) for each start.

#include <algorithm>
#include <numeric>

#include "core/random.hpp"
#include "graph/partition.hpp"
#include "metrics/components.hpp"
#include "metrics/distribution.hpp"
#include "metrics/shells.hpp"

namespace cnrg {
namespace {

/// A component of no more nodes is measured exactly.
constexpr std::size_t most_starts = 2000;
/// A larger one gets fewer starts if they take this much work, but never fewer than the least.
constexpr std::uint64_t path_work = 200'000'000;
constexpr std::size_t least_starts = 128;

Distribution measure_distances(const Profile& profile, const Cancel& cancel) {
  std::vector<Node> starts =
      largest_component(profile.graph(), profile.get(component_members, cancel));
  const bool exact = starts.size() <= most_starts;
  // With a fixed seed, a graph has one value, whatever it is compared with.
  Rng(1).shuffle(starts);
  starts.resize(std::min(starts.size(), most_starts));

  ShellSearch search(profile.graph());
  std::vector<std::uint64_t> pairs;
  for (std::size_t done = 0; done < starts.size(); done += ShellSearch::width) {
    if (!exact && done >= least_starts && search.work() > path_work) break;
    const auto shells = search.from(
        std::span(starts).subspan(done, std::min(ShellSearch::width, starts.size() - done)),
        cancel);
    pairs.resize(std::max(pairs.size(), shells.size()), 0);
    for (std::size_t length = 1; length < shells.size(); ++length)
      pairs[length] = std::accumulate(shells[length].begin(), shells[length].end(), pairs[length]);
  }
  return Distribution::of_counts(pairs);
}

constexpr Statistic<Distribution> path_lengths{"path_lengths", measure_distances};

Scores score_paths(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  constexpr std::string_view why = "a graph has no edges";
  const Score gap = ks_score("path_ks", graphs, path_lengths, why, cancel);
  const Distribution& lengths = graphs.other.get(path_lengths, cancel);
  if (lengths.empty()) return {{"path_length", {}, why}, {"effective_diameter", {}, why}, gap};
  return {{"path_length", lengths.mean()},
          {"effective_diameter", lengths.interpolated_quantile(0.9)},
          gap};
}

}  // namespace

std::vector<Metric> path_metrics() {
  using enum Output::Role;
  return {{{"paths", "the lengths of the shortest paths in the largest component", 1, 1},
           score_paths,
           {{"path_length", "Mean path length", property, 1},
            {"effective_diameter", "Effective diameter", property},
            {"path_ks", "Path length KS distance", distance, 0, 1}}}};
}

}  // namespace cnrg
