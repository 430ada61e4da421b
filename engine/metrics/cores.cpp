// Core numbers (Batagelj and Zaveršnik 2003), by Boost.Graph. O(n + m).

#include <boost/graph/core_numbers.hpp>

#include "graph/boost.hpp"
#include "metrics/distribution.hpp"

namespace cnrg {
namespace {

Distribution measure_cores(const Profile& profile, const Cancel& cancel) {
  cancel.check();
  std::vector<std::uint32_t> cores(profile.graph().node_count());
  std::vector<std::uint64_t> counts(boost::core_numbers(profile.graph(), cores.data()) + 1, 0);
  for (const std::uint32_t core : cores) ++counts[core];
  return Distribution::of_counts(counts);
}

constexpr Statistic<Distribution> node_cores{"cores", measure_cores};

Scores score_cores(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  constexpr std::string_view why = "a graph has no nodes";
  const Distribution& cores = graphs.other.get(node_cores, cancel);
  return {cores.empty() ? Score{"max_core", {}, why} : Score{"max_core", cores.largest()},
          ks_score("core_ks", graphs, node_cores, why, cancel)};
}

}  // namespace

std::vector<Metric> core_metrics() {
  using enum Output::Role;
  return {{{"cores", "the nodes' core numbers", 1},
           score_cores,
           {{"max_core", "Largest core number", property},
            {"core_ks", "Core number KS distance", distance, 0, 1}}}};
}

}  // namespace cnrg
