#include "report/copying.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "metrics/reidentified.hpp"
#include "report/study.hpp"

namespace cnrg {
namespace {

constexpr double overlap_threshold = 0.9;
/// In sparse graphs with few distinct degrees, a random rewiring has about this share of the
/// distinctive signatures. The margin is three standard errors of a share.
constexpr double chance_share = 0.6;
constexpr double chance_margin = 1.5;
/// A much larger graph has the source's edges and signatures by chance.
constexpr double most_growth = 1.5;

void weigh(Copying& copying, const Result& measure, double threshold) {
  copying.measured = true;
  const auto copies =
      std::ranges::count_if(measure.values, [&](double x) { return x >= threshold; });
  if (copies == 0 || !copying.evidence.empty()) return;
  copying.evidence = fmt::format("{} ≥ {:.2g} in {} of {}", measure.metric, threshold, copies,
                                 counted(measure.values.size(), "sample"));
}

/// An outside program need not declare that it keeps the nodes, so its first sample is looked at.
void look_for_source(Copying& copying, const Graph& source, const Graph& sample) {
  if (source.edge_count() == 0) return;
  const auto shared = static_cast<double>(shared_edge_count(source, sample));
  if (shared < overlap_threshold * static_cast<double>(source.edge_count())) return;
  copying.evidence = fmt::format("its first sample has {:.0f} of the source's {} edges", shared,
                                 source.edge_count());
}

}  // namespace

double reidentified_threshold(std::size_t distinctive_nodes) {
  return chance_share + chance_margin / std::sqrt(static_cast<double>(distinctive_nodes));
}

std::map<Setting, Copying> judge_copying(const Study& study) {
  std::map<Setting, Copying> verdicts;
  // The results come by dataset, so one source at a time is held.
  std::optional<Profile> profile;
  Id held = 0;
  for (const Result* edges : study.all("edges")) {
    const Setting& setting = edges->setting;
    const auto source = [&]() -> const Profile& {
      const Id id = study.source(setting[Factor::dataset]).id;
      if (std::exchange(held, id) != id) profile.emplace(study.graph(id));
      return *profile;
    };
    Copying& copying = verdicts[setting];
    const Result* overlap = study.find(setting, "edge_overlap");
    copying.measured = overlap != nullptr;
    if (edges->mean() > most_growth * study.source(setting[Factor::dataset]).values.at("edges"))
      continue;
    if (overlap != nullptr) weigh(copying, *overlap, overlap_threshold);
    if (const Result* found = study.find(setting, "reidentified")) {
      const double threshold = reidentified_threshold(distinctive_node_count(source()));
      if (threshold <= 1) weigh(copying, *found, threshold);
    }
    if (overlap == nullptr && copying.evidence.empty() && !setting.has_grammar() &&
        study.model(setting).generator == nullptr)
      look_for_source(copying, source().graph(),
                      study.graph(study.products(setting).front()).simple());
  }
  return verdicts;
}

std::string near_copy_rule() {
  std::size_t fewest = 1;
  while (reidentified_threshold(fewest) > 1) ++fewest;
  return fmt::format(
      "A sample is a <i>near copy</i> if its <code>edge_overlap</code> is at least {}, or its "
      "<code>reidentified</code> at least {} + {}/√d, where the source has d distinctive nodes. "
      "With "
      "fewer than {} of those, chance could do as much, and <code>reidentified</code> does not "
      "count. "
      "Graphs with over {} times the source's edges are no near copies. One near copy bars its "
      "setting from being best on that dataset.",
      overlap_threshold, chance_share, chance_margin, fewest, most_growth);
}

}  // namespace cnrg
