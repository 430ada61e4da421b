// Which setting a figure shows, where it cannot show them all.

#include <algorithm>

#include "core/text.hpp"
#include "report/study.hpp"

namespace cnrg {
namespace {

/// Of the results' settings, cut down to the `held` factors, the one to show.
Setting setting_to_hold(const Results& results, const Factors& held) {
  std::map<Setting, std::int64_t> counts;
  for (const Result* result : results) {
    Setting cut;
    for (const Factor factor : held) cut = cut.with(factor, result->setting[factor]);
    if (result->setting.has_grammar()) ++counts[cut];
  }
  std::int64_t most = 0;
  for (const auto& [setting, count] : counts) most = std::max(most, count);
  // A few results more are no reason to leave the defaults.
  std::erase_if(counts, [&](const auto& entry) { return 4 * entry.second < 3 * most; });
  const auto unusualness = [](const auto& entry) {
    std::vector<std::int64_t> gaps;
    for (const Factor factor : grammar_factors()) {
      const std::string& level = entry.first[factor];
      const Axis& axis = *axis_of(factor);
      gaps.push_back(axis.is_number() && !level.empty()
                         ? std::abs(std::int64_t{axis.parse(level)} - axis.parse(axis.fallback))
                         : level != axis.fallback);
    }
    gaps.push_back(entry.first[Factor::model] != "cnrg");
    return gaps;
  };
  return counts.empty() ? Setting() : std::ranges::min_element(counts, {}, unusualness)->first;
}

Factors differing(const Setting& setting, const Setting& reference, const Factors& among) {
  Factors factors;
  for (const Factor factor : among) {
    if (!setting[factor].empty() && setting[factor] != reference[factor]) factors.push_back(factor);
  }
  return factors;
}

}  // namespace

Slice Study::slice(const Results& results, const Factors& varied) const {
  Factors held;
  for (const Factor factor : grammar_factors({Factor::model})) {
    // A legend names a lone model or clusterer, but nothing else would name a lone μ.
    if (std::ranges::count(varied, factor) == 0 ||
        (factor == Factor::mu && levels(factor).size() == 1))
      held.push_back(factor);
  }
  const bool by_model = std::ranges::count(varied, Factor::model) > 0;
  std::map<std::pair<std::size_t, std::size_t>, Results> groups;
  for (const Result* result : results) {
    const Setting& setting = result->setting;
    groups[{rank(setting, Factor::dataset), by_model ? rank(setting, Factor::model) : 0}].push_back(
        result);
  }

  const Setting usual = setting_to_hold(results, held);
  Slice slice{{}, setting_text(usual, held)};
  std::vector<std::string> exceptions;
  for (const auto& [ranks, group] : groups) {
    const auto take = [&](const Results& from, const Setting& reference) {
      const std::size_t before = slice.results.size();
      for (const Result* result : from) {
        if (differing(result->setting, reference, held).empty()) slice.results.push_back(result);
      }
      return slice.results.size() > before;
    };
    if (take(group, usual)) continue;
    const Setting own = setting_to_hold(group, held);
    if (!take(group, own)) continue;
    const Setting& first = group[0]->setting;
    exceptions.push_back((by_model ? first[Factor::model] + " on " : "") + first[Factor::dataset] +
                         " at " + setting_text(own, differing(own, usual, held)));
  }
  if (!exceptions.empty()) slice.held += "; but " + join(exceptions, "; ");
  return slice;
}

Slice Study::featured(Results results, const Factors& varied) const {
  const std::size_t hidden = std::erase_if(
      results, [&](const Result* result) { return !model(result->setting).featured; });
  Slice shown = slice(results, varied);
  if (hidden > 0)
    shown.held += (shown.held.empty() ? "" : "; ") + std::string("the ends of each sweep");
  return shown;
}

}  // namespace cnrg
