#include "method/compare.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/names.hpp"
#include "metrics/sizes.hpp"

namespace cnrg {
namespace {

/// As every model numbers the nodes that it makes up.
bool numbered_from_zero(std::span<const std::string> labels) {
  for (std::size_t v = 0; v < labels.size(); ++v) {
    if (labels[v] != std::to_string(v)) return false;
  }
  return true;
}

Scores overlap_by_label(const Metric& overlap, const Profile& source,
                        std::span<const std::string> source_labels, const Graph& other,
                        std::span<const std::string> other_labels, std::optional<bool> same_nodes) {
  const std::unordered_set<std::string_view> known(source_labels.begin(), source_labels.end());
  const auto common = static_cast<std::size_t>(std::ranges::count_if(
      other_labels, [&](const std::string& label) { return known.contains(label); }));
  if (common == 0) return {{overlap.name, {}, "the graphs have no label in common"}};
  const Profile aligned(Multigraph(align_by_label(other, other_labels, source_labels)));
  Scores scores = overlap.score({source, aligned, same_nodes.value_or(true)}, 0, {});
  // Made-up numbers meet the source's by chance, and would pass a copy off as new. Half the edges
  // do not meet by chance.
  if (same_nodes || !numbered_from_zero(other_labels) || scores[0].value.value_or(1) >= 0.5)
    return scores;
  if (common != known.size() || common != other_labels.size())
    return {{overlap.name,
             {},
             "the other graph's nodes seem to be new ones, numbered from 0; if not, say "
             "--same-nodes true"}};
  scores[0].reason =
      "it takes equal numbers for the same node, which holds only for a model that keeps the "
      "nodes; if not, say --same-nodes false";
  return scores;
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
               const Terms& terms, const Cancel& cancel) {
  const Profile first(std::move(source.graph));
  const Profile second(make_network(other, other_name));
  for (const Metric* metric : chosen) {
    check_size_limit(*metric, source_name, first.graph().node_count());
    check_size_limit(*metric, other_name, second.graph().node_count());
  }
  const Comparison graphs{first, second, false, terms.scale};
  const std::optional<bool> same_nodes = terms.scale == 1 ? terms.same_nodes : false;
  Scores scores = graph_scores(second.network());
  for (const Metric* metric : chosen) {
    std::ranges::copy(metric->name == "edge_overlap"
                          ? overlap_by_label(*metric, first, source.labels, second.graph(),
                                             other.labels, same_nodes)
                          : metric->score(graphs, terms.seed, cancel),
                      std::back_inserter(scores));
  }
  return scores;
}

}  // namespace cnrg
