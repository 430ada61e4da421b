#include "method/compare.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/names.hpp"
#include "metrics/sizes.hpp"

namespace cnrg {
namespace {

Scores overlap_by_label(const Metric& overlap, const Profile& source,
                        std::span<const std::string> source_labels, const Graph& other,
                        std::span<const std::string> other_labels) {
  const std::unordered_set<std::string_view> known(source_labels.begin(), source_labels.end());
  if (std::ranges::none_of(other_labels,
                           [&](const std::string& label) { return known.contains(label); }))
    return {{overlap.name, {}, "the graphs have no label in common"}};
  const Profile aligned(Multigraph(align_by_label(other, other_labels, source_labels)));
  return overlap.score({source, aligned, true}, 0, {});
}

}  // namespace

std::vector<const Metric*> choose_metrics(std::span<const std::string> names) {
  std::vector<const Metric*> chosen;
  for (const std::string& name : names) {
    if (std::ranges::count(size_outputs(), plain_name(name), &Output::name) > 0) continue;
    if (std::ranges::count(chosen, &find_metric(name)) == 0) chosen.push_back(&find_metric(name));
  }
  return chosen;
}

Scores compare(Source source, std::string_view source_name, const EdgeTable& other,
               std::string_view other_name, std::span<const Metric* const> chosen,
               std::uint64_t seed) {
  const Profile first(Multigraph(std::move(source.graph)));
  const Profile second(make_multigraph(other, other_name));
  for (const Metric* metric : chosen) {
    check_size_limit(*metric, source_name, first.graph().node_count());
    check_size_limit(*metric, other_name, second.graph().node_count());
  }
  const Comparison graphs{first, second};
  Scores scores{{"nodes", second.graph().node_count()}, {"edges", second.graph().edge_count()}};
  for (const Metric* metric : chosen) {
    std::ranges::copy(
        metric->name == "edge_overlap"
            ? overlap_by_label(*metric, first, source.labels, second.graph(), other.labels)
            : metric->score(graphs, seed, {}),
        std::back_inserter(scores));
  }
  return scores;
}

}  // namespace cnrg
