#include "report/findings.hpp"

#include <algorithm>
#include <set>

namespace cnrg {
namespace {

/// Moves the results that share the lowest mean out of `results`.
Results take_lowest(Results& results) {
  if (results.empty()) return {};
  const double least = (*std::ranges::min_element(results, {}, &Result::mean))->mean();
  const auto is_lowest = [&](const Result* result) { return same_score(result->mean(), least); };
  Results lowest;
  std::ranges::copy_if(results, std::back_inserter(lowest), is_lowest);
  std::erase_if(results, is_lowest);
  return lowest;
}

}  // namespace

Finding judge(const Study& study, Results results) {
  std::erase_if(results, [&](const Result* result) { return study.is_near_copy(result->setting); });
  Finding finding{.between_models = varies(results, Factor::model)};
  finding.best = take_lowest(results);
  finding.tied =
      finding.between_models ? varies(finding.best, Factor::model) : finding.best.size() > 1;
  std::erase_if(results, [&](const Result* rival) {
    return finding.between_models && std::ranges::any_of(finding.best, [&](const Result* best) {
             return best->setting[Factor::model] == rival->setting[Factor::model];
           });
  });
  std::set<std::string> models;
  for (const Result* rival : results) {
    bool overlaps = false;
    for (const Result* best : finding.best) {
      const bool has_intervals = best->estimate.high && rival->estimate.low;
      finding.lacks_interval |= !has_intervals;
      overlaps |= has_intervals && *rival->estimate.low <= *best->estimate.high;
    }
    if (overlaps &&
        (!finding.between_models || models.insert(rival->setting[Factor::model]).second))
      ++finding.overlapping;
  }
  finding.next = take_lowest(results);
  return finding;
}

std::vector<Finding> find_best(const Study& study, const Results& results) {
  std::map<std::size_t, Results> by_dataset;
  for (const Result* result : results)
    by_dataset[study.rank(result->setting, Factor::dataset)].push_back(result);
  std::vector<Finding> findings;
  for (const auto& [rank, own] : by_dataset) {
    if (Finding finding = judge(study, own); !finding.best.empty())
      findings.push_back(std::move(finding));
  }
  return findings;
}

}  // namespace cnrg
