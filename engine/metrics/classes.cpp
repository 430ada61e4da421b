// How the classes mix. O(m log classes).

#include <cmath>
#include <map>

#include "metrics/metric.hpp"

namespace cnrg {
namespace {

constexpr Statistic<std::vector<MixingCell>> class_mixing{
    "mixing", [](const Profile& profile, const Cancel& /*cancel*/) {
      return mixing_matrix(profile.network());
    }};

Scores score_class_assortativity(const Comparison& graphs, std::uint64_t /*seed*/,
                                 const Cancel& cancel) {
  const Homophily homophily(graphs.other.get(class_mixing, cancel));
  if (homophily.by_chance >= 1) return {{"class_assortativity", {}, "all edges lie in one class"}};
  return {{"class_assortativity", homophily.assortativity()}};
}

/// The total variation distance. Classes go by their names.
Scores score_mixing_distance(const Comparison& graphs, std::uint64_t /*seed*/,
                             const Cancel& cancel) {
  std::map<std::pair<std::string_view, std::string_view>, double> gaps;
  for (const auto& [graph, sign] : {std::pair(&graphs.other, 1), std::pair(&graphs.source, -1)}) {
    const std::vector<MixingCell>& cells = graph->get(class_mixing, cancel);
    if (cells.empty()) return {{"mixing_distance", {}, "a graph has no edges"}};
    const double total = Homophily(cells).arcs;
    const std::vector<std::string>& names = graph->network().kind().classes;
    for (const auto [from, to, arcs] : cells)
      gaps[{names[from], names[to]}] += sign * static_cast<double>(arcs) / total;
  }
  double sum = 0;
  for (const auto& [classes, gap] : gaps) sum += std::abs(gap);
  return {{"mixing_distance", std::min(sum / 2, 1.0)}};
}

}  // namespace

std::vector<Metric> class_metrics() {
  using enum Output::Role;
  return {feature_metric({.name = "class_assortativity",
                          .summary = "how much edges keep within a class",
                          .keeps = with_classes},
                         score_class_assortativity,
                         {{"class_assortativity", "Class assortativity", property, -1, 1}}),
          feature_metric({.name = "mixing_distance",
                          .summary = "the distance between the mixing matrices of the classes",
                          .keeps = with_classes},
                         score_mixing_distance,
                         {{"mixing_distance", "Mixing distance", distance, 0, 1}})};
}

}  // namespace cnrg
