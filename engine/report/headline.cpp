// One metric's findings in words.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "report/digits.hpp"
#include "report/findings.hpp"
#include "report/marks.hpp"
#include "store/selection.hpp"

namespace cnrg {
namespace {

using Findings = std::vector<Finding>;

/// "a", or "a, b and c" in a tie.
std::string winners_of(const Study& study, const Finding& finding) {
  std::vector<std::string> names;
  for (const Result* best : finding.best)
    names.push_back(daggered(study, *best, best->setting[Factor::model]));
  names.erase(std::unique(names.begin(), names.end()), names.end());
  if (names.size() == 1) return names[0];
  if (names.size() > 4) return counted(names.size(), "model");
  return join(std::span(names).first(names.size() - 1), ", ") + " and " + names.back();
}

/// Who wins or ties how often. A model that stands alone on a dataset wins nothing there.
std::string wins_text(const Study& study, const Findings& findings, std::string_view verb) {
  std::map<std::pair<bool, std::string>, std::vector<std::string>> datasets;
  for (const Finding& finding : findings) {
    if (finding.between_models) {
      datasets[{finding.tied, winners_of(study, finding)}].push_back(
          finding.best[0]->setting[Factor::dataset]);
    }
  }
  std::vector<std::pair<std::pair<bool, std::string>, std::vector<std::string>>> wins(
      datasets.begin(), datasets.end());
  std::ranges::stable_sort(wins, {}, [](const auto& win) {
    return std::pair(win.first.first, -std::ssize(win.second));
  });
  std::string text;
  for (const auto& [winner, places] : wins) {
    const auto& [tied, name] = winner;
    text += fmt::format("{}{}{} on {}",
                        text.empty() ? ""
                        : tied       ? "; "
                                     : ", ",
                        name,
                        tied           ? " tie"
                        : text.empty() ? verb
                                       : "",
                        places.size() == 1 ? places[0] : counted(places.size(), "dataset"));
  }
  return text;
}

/// For where no models compete.
std::string range_text(const Study& study, const Findings& findings) {
  const auto lowest = [](const Finding& finding) { return finding.best[0]->mean(); };
  const auto [least, most] = std::ranges::minmax(findings, {}, lowest);
  std::set<std::string> models;
  if (study.levels(Factor::model).size() > 1 || study.is_steered(*least.best[0])) {
    for (const Finding& finding : findings) models.insert(winners_of(study, finding));
    models.erase("");
  }
  return fmt::format(
      "{}{}{}{}",
      models.empty() ? "" : "for " + join(std::vector(models.begin(), models.end()), " or ") + ", ",
      !least.contested() ? "the mean is "
      : least.tied       ? "the lowest mean is "
                         : "the best setting reaches ",
      rounded_text(lowest(least)),
      findings.size() > 1 ? " to " + rounded_text(lowest(most)) + ", by dataset" : "");
}

std::string certainty(Findings findings) {
  const auto ties = std::ranges::count_if(
      findings, [](const Finding& one) { return one.tied && !one.between_models; });
  std::string text = ties > 0 ? fmt::format(" Settings tie on {}.", counted(ties, "dataset")) : "";
  std::erase_if(findings, [](const Finding& one) { return one.tied || !one.contested(); });
  if (findings.empty()) return text;
  if (std::ranges::all_of(
          findings, [](const Finding& one) { return one.lacks_interval && one.overlapping == 0; }))
    return " There are too few repeats to tell that from chance." + text;
  const auto clear = std::ranges::count_if(findings, &Finding::separated);
  if (findings.size() == 1)
    return (clear == 1 ? " The intervals separate it." : " The intervals do not separate it.") +
           text;
  return fmt::format(" The intervals separate the best on {} of {} datasets.{}", clear,
                     findings.size(), text);
}

/// How much the best graphs copy, since that alone can give a good score.
std::string overlap_text(const Study& study, const Findings& findings) {
  std::vector<double> shares;
  bool everywhere = true;
  for (const Finding& finding : findings) {
    for (const Result* best : finding.best) {
      const Result* overlap = study.find(best->setting, "edge_overlap");
      everywhere &= overlap != nullptr;
      if (overlap != nullptr) shares.push_back(overlap->mean());
    }
  }
  if (shares.empty()) return "";
  const auto [least, most] = std::ranges::minmax(shares);
  return fmt::format(" {} best graphs repeat {}{} of the source's edges.",
                     everywhere ? "The" : "Where it is measured, the", percent_text(least),
                     most > least ? " to " + percent_text(most) : "");
}

/// The fairer contest, if a steered model won the open one.
std::string unsteered_text(const Study& study, const Findings& findings, Results results) {
  const auto steered = [&](const Result* result) { return study.is_steered(*result); };
  if (std::ranges::none_of(
          findings, [&](const Finding& one) { return std::ranges::any_of(one.best, steered); }))
    return "";
  std::erase_if(results, steered);
  const std::string wins = wins_text(study, find_best(study, results), " leads");
  return wins.empty() ? "" : " Among the unsteered, " + wins + '.';
}

/// A count of wins misleads where a model did not take part everywhere.
std::string absence_text(const Results& results) {
  std::set<std::string> datasets;
  std::map<std::string, std::set<std::string>> covered;
  for (const Result* result : results)
    covered[result->setting[Factor::model]].insert(
        *datasets.insert(result->setting[Factor::dataset]).first);
  std::vector<std::string> absent;
  for (const auto& [model, own] : covered) {
    std::vector<std::string> lacking;
    std::ranges::set_difference(datasets, own, std::back_inserter(lacking));
    if (!lacking.empty()) absent.push_back(model + " on " + first_of(lacking, 3, ", "));
  }
  return absent.empty() ? "" : " There is no result for " + first_of(absent, 4, "; ") + '.';
}

}  // namespace

Headline headline(const Study& study, const std::string& metric) {
  const Results results = study.all(metric);
  if (results.empty()) return {};
  const Findings findings = find_best(study, results);
  if (findings.empty()) return {"there are only near copies."};
  const std::string wins = wins_text(study, findings, " is best");
  return {(wins.empty() ? range_text(study, findings) : wins) + '.',
          certainty(findings) + overlap_text(study, findings) +
              unsteered_text(study, findings, results) + absence_text(results)};
}

}  // namespace cnrg
