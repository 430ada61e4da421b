#include "metrics/metric.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "metrics/sizes.hpp"

namespace cnrg {

// Each family's rows stand beside its code.
using MetricFamily = std::vector<Metric>();
MetricFamily graphlet_metrics, spectral_metrics, deltacon_metrics, structure_metrics;
MetricFamily path_metrics, core_metrics, betweenness_metrics, component_metrics, clustering_metrics,
    modularity_metrics, portrait_metrics, reidentification_metrics;
MetricFamily direction_metrics, class_metrics, weight_metrics;

Metric feature_metric(const About& about, MetricFunction* score, std::vector<Output> outputs) {
  const auto where_defined = [=](const Comparison& graphs, std::uint64_t seed,
                                 const Cancel& cancel) {
    const auto has = [&](const Profile& graph) {
      return (graph.network().kind().features() & about.keeps) != 0;
    };
    if (has(graphs.source) && has(graphs.other)) return score(graphs, seed, cancel);
    const char* option = about.keeps == with_direction ? "the source is read without `directed`"
                         : about.keeps == with_classes ? "the source is read without `classes`"
                                                       : "the source is read without `weights`";
    Scores undefined;
    for (const Output& output : outputs)
      undefined.push_back(
          {output.name, {}, has(graphs.source) ? "the sample lacks what this measures" : option});
    return undefined;
  };
  return {about, where_defined, std::move(outputs)};
}

std::span<const Metric> metrics() {
  static const std::vector<Metric> table = [] {
    std::vector<Metric> rows;
    for (MetricFamily* family :
         {graphlet_metrics, spectral_metrics, deltacon_metrics, structure_metrics, path_metrics,
          core_metrics, betweenness_metrics, component_metrics, clustering_metrics,
          modularity_metrics, portrait_metrics, reidentification_metrics, direction_metrics,
          class_metrics, weight_metrics})
      std::ranges::move(family(), std::back_inserter(rows));
    return rows;
  }();
  return table;
}

std::span<const Output> all_outputs() {
  static const std::vector<Output> table = [] {
    std::vector<Output> rows;
    for (const Metric& metric : metrics())
      std::ranges::copy(metric.outputs, std::back_inserter(rows));
    std::ranges::copy(size_outputs(), std::back_inserter(rows));
    return rows;
  }();
  return table;
}

const Output* find_output(std::string_view name) {
  const auto found = std::ranges::find(all_outputs(), name, &Output::name);
  return found == all_outputs().end() ? nullptr : &*found;
}

const Metric& find_metric(std::string_view name) { return find_named(metrics(), "metric", name); }

void check_size_limit(const Metric& metric, std::string_view name, Node nodes) {
  if (nodes <= metric.node_limit) return;
  throw InputError(fmt::format("{} takes at most {} nodes, and {} has {}; use {}, which scales",
                               metric.name, with_commas(metric.node_limit), in_quotes(name),
                               with_commas(nodes), metric.scalable));
}

}  // namespace cnrg
