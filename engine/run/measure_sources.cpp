#include "run/measure_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "metrics/sizes.hpp"
#include "store/source_values.hpp"

namespace cnrg {
namespace {

struct Measuring {
  const Dataset* dataset;
  std::uint64_t seed;
  std::vector<const Metric*> metrics{};
  Scores scores{};
};

void measure(Measuring& work, const Limits& limits, const std::atomic<bool>& stop, const Log& log) {
  const Profile& source = work.dataset->source->profile;
  work.scores = graph_scores(source.network());
  const Comparison itself(source, source, true);
  for (const Metric* metric : work.metrics) {
    try {
      std::ranges::copy(metric->score(itself, work.seed, limits.for_job(stop)),
                        std::back_inserter(work.scores));
    } catch (const Cancelled&) {
      return;
    } catch (const std::exception& failure) {
      log(printable(fmt::format("warning: {} of the source {}: {}", metric->name,
                                work.dataset->name, failure.what())));
    }
  }
}

}  // namespace

void measure_sources(Connection& db, const Plan& plan, std::span<const std::size_t> branches,
                     const std::atomic<bool>& stop, const Log& log) {
  const Id spec = id_of(plan.key());
  std::set<const SourceGraph*> wanted;
  for (const std::size_t branch : branches) wanted.insert(plan.branches()[branch].source);
  std::vector<Measuring> all;
  for (std::size_t i = 0; i < plan.datasets().size(); ++i) {
    const Dataset& dataset = plan.datasets()[i];
    if (!wanted.contains(dataset.source)) continue;
    Measuring work{&dataset, plan.spec().seeds.at(i)};
    for (const Metric* metric : dataset.metrics) {
      const auto output = std::ranges::find_if(metric->outputs, describes_one_graph);
      if (output != metric->outputs.end() &&
          !has_source_value(db, spec, dataset.name, output->name))
        work.metrics.push_back(metric);
    }
    if (!work.metrics.empty() || !has_source_value(db, spec, dataset.name, "nodes"))
      all.push_back(std::move(work));
  }
  if (all.empty()) return;
  parallel_for(all.size(), [&](std::size_t i) { measure(all[i], plan.spec().limits, stop, log); });
  Transaction transaction(db, Connection::Access::write);
  for (const Measuring& work : all) store_source_values(db, spec, work.dataset->name, work.scores);
  transaction.commit();
}

}  // namespace cnrg
