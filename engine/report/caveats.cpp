#include "report/caveats.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "report/markup.hpp"
#include "store/selection.hpp"

namespace cnrg {
namespace {

/// One model's results, by dataset.
using ByDataset = std::map<std::size_t, Results>;

std::vector<std::string> where_it_copies(const Study& study, const ByDataset& datasets) {
  std::vector<std::string> places;
  for (const auto& [rank, results] : datasets) {
    Results copies = results;
    std::erase_if(copies, [&](const Result* one) { return !study.is_near_copy(one->setting); });
    if (copies.empty()) continue;
    places.push_back(fmt::format(
        "{} ({})", copies[0]->setting[Factor::dataset],
        results.size() == 1 ? study.copying(copies[0]->setting).evidence
                            : fmt::format("at {} of {} settings", copies.size(), results.size())));
  }
  return places;
}

std::vector<std::string> where_unmeasured(const Study& study, const ByDataset& datasets) {
  std::vector<std::string> places;
  for (const auto& [rank, results] : datasets) {
    if (std::ranges::any_of(
            results, [&](const Result* one) { return !study.copying(one->setting).measured; }))
      places.push_back(results[0]->setting[Factor::dataset]);
  }
  return places;
}

/// A sweep that is named whole goes by its stem.
void fold_sweeps(std::vector<std::string>& names, const Study& study) {
  std::map<std::string_view, std::vector<std::string>> sweeps;
  for (const std::string& label : study.levels(Factor::model))
    sweeps[label_stem(label)].push_back(label);
  for (const auto& [stem, labels] : sweeps) {
    const auto run = std::search(names.begin(), names.end(), labels.begin(), labels.end());
    if (run != names.end() && labels.size() > 2)
      names.insert(names.erase(run, run + std::ssize(labels)), std::string(stem) + "[…]");
  }
}

}  // namespace

std::string copying_caveats_html(const Study& study) {
  std::map<std::size_t, ByDataset> models;
  for (const Result* result : study.all("edges")) {
    const Setting& setting = result->setting;
    models[study.rank(setting, Factor::model)][study.rank(setting, Factor::dataset)].push_back(
        result);
  }
  std::vector<std::string> copies;
  std::vector<std::string> unmeasured;
  for (const auto& [rank, datasets] : models) {
    const std::string& label = study.levels(Factor::model)[rank];
    if (const auto places = where_it_copies(study, datasets); !places.empty())
      copies.push_back(markup_text(label + " on " + first_of(places, 4, ", ")));
    if (const auto places = where_unmeasured(study, datasets); !places.empty())
      unmeasured.push_back(label + (places.size() < datasets.size()
                                        ? " (on " + first_of(places, 4, ", ") + ')'
                                        : ""));
  }
  fold_sweeps(unmeasured, study);
  std::string html;
  if (!copies.empty()) {
    html += fmt::format(
        "<p class=\"caveat copies\"><b>Near copies</b>, which are never called best:<br>{}</p>\n",
        first_of(copies, 12, "<br>"));
  }
  if (!unmeasured.empty()) {
    html += fmt::format(
        "<p class=\"caveat unmeasured\"><b>Copying was not measured</b> for {}, so a good score "
        "may "
        "come from a copy. {}</p>\n",
        markup_text(first_of(unmeasured, 30, ", ")),
        study.all("reidentified").empty()
            ? "The metric <code>reidentified</code> measures it for any model, where the source "
              "has "
              "enough distinctive nodes."
            : "There is no <code>edge_overlap</code> there, and <code>reidentified</code> is "
              "missing or does not count.");
  }
  return html;
}

std::string near_copy_tag(const Study& study, const Results& results) {
  const auto copies = std::ranges::count_if(
      results, [&](const Result* one) { return study.is_near_copy(one->setting); });
  if (copies == 0) return "";
  return fmt::format(
      " <span class=\"tag\">near copy{}</span>",
      copies < std::ssize(results) ? fmt::format(" on {} of {}", copies, results.size()) : "");
}

}  // namespace cnrg
