#include "report/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "report/digits.hpp"
#include "report/markup.hpp"
#include "report/model_table.hpp"

namespace cnrg {
namespace {

Finding judge(const Results& results) {
  Finding finding{*std::ranges::min_element(results, {}, &Result::mean)};
  const Result& best = *finding.best;
  finding.between_models = varies(results, Factor::model);
  std::set<std::string> models;
  for (const Result* rival : results) {
    const std::string& model = rival->setting[Factor::model];
    if (rival == &best || (finding.between_models && model == best.setting[Factor::model]))
      continue;
    if (finding.next == nullptr || rival->mean() < finding.next->mean()) finding.next = rival;
    finding.lacks_interval |= !best.estimate.high || !rival->estimate.low;
    if (best.estimate.high && rival->estimate.low && *rival->estimate.low <= *best.estimate.high &&
        (!finding.between_models || models.insert(model).second)) {
      ++finding.overlapping;
    }
  }
  return finding;
}

std::string verdict(const Finding& finding) {
  if (finding.next == nullptr) return "nothing to compare";
  if (finding.separated()) return "yes";
  if (finding.overlapping == 0) return "too few repeats to say";
  return "no: overlaps " +
         counted(finding.overlapping, finding.between_models ? "model" : "setting");
}

/// How much the best graphs copy, since that alone can give a good score.
std::string copying(const Study& study, const std::vector<Finding>& findings) {
  std::vector<double> shares;
  for (const Finding& finding : findings) {
    if (const Result* overlap = study.find(finding.best->setting, "edge_overlap"))
      shares.push_back(overlap->mean());
  }
  if (shares.empty()) return "";
  const auto [least, most] = std::ranges::minmax(shares);
  return fmt::format(" {} best graphs repeat {}{} of the source's edges.",
                     shares.size() < findings.size() ? "Where it is measured, the" : "The",
                     percent_text(least), most > least ? " to " + percent_text(most) : "");
}

/// Which models are best how often; where there is only one, the range of its lowest means.
std::string outcome(const std::vector<Finding>& findings) {
  std::map<std::string, std::size_t> wins;
  for (const Finding& finding : findings) {
    if (finding.between_models) ++wins[finding.best->setting[Factor::model]];
  }
  if (wins.empty()) {
    const auto [least, most] =
        std::ranges::minmax(findings, {}, [](const Finding& found) { return found.best->mean(); });
    return (least.next != nullptr ? "the best setting reaches " : "the mean is ") +
           rounded_text(least.best->mean()) +
           (findings.size() > 1 ? " to " + rounded_text(most.best->mean()) + ", by dataset" : "");
  }
  std::vector<std::pair<std::string, std::size_t>> winners(wins.begin(), wins.end());
  std::ranges::stable_sort(winners, std::greater(), [](const auto& win) { return win.second; });
  std::string text = winners[0].first + " is best on " +
                     (findings.size() == 1 ? findings[0].best->setting[Factor::dataset]
                                           : counted(winners[0].second, "dataset"));
  for (const auto& [model, count] : std::span(winners).subspan(1))
    text += fmt::format(", {} on {}", model, count);
  return text;
}

std::string certainty(std::vector<Finding> findings) {
  std::erase_if(findings, [](const Finding& finding) { return finding.next == nullptr; });
  if (findings.empty()) return "";
  if (std::ranges::all_of(findings, [](const Finding& found) {
        return found.lacks_interval && found.overlapping == 0;
      }))
    return " There are too few repeats to tell that from chance.";
  const auto clear = std::ranges::count_if(findings, &Finding::separated);
  if (findings.size() == 1)
    return clear == 1 ? " The intervals separate it." : " The intervals do not separate it.";
  return fmt::format(" The intervals separate the best on {} of {} datasets.", clear,
                     findings.size());
}

/// The model, and the levels that the grid varies.
std::string contender(const Study& study, const Finding& finding, const Result* result) {
  if (result == nullptr) return "<td></td><td></td>";
  Factors varied;
  for (const Factor factor : grammar_factors()) {
    if (study.levels(factor).size() > 1) varied.push_back(factor);
  }
  std::string name = markup_text(setting_text(result->setting, varied));
  const std::string model = markup_text(result->setting[Factor::model]);
  if (name.empty()) {
    name = model.empty() ? "the grammar" : model;
  } else if (!model.empty() && (finding.between_models || study.levels(Factor::model).size() > 1)) {
    name = fmt::format("{} <small>{}</small>", model, name);
  }
  return fmt::format("<td>{}</td>{}", name, estimate_cell(result));
}

}  // namespace

std::vector<Finding> find_best(const Study& study, const std::string& metric) {
  std::map<std::size_t, Results> by_dataset;
  for (const Result* result : study.all(metric))
    by_dataset[study.rank(result->setting, Factor::dataset)].push_back(result);
  std::vector<Finding> findings;
  for (const auto& [rank, results] : by_dataset) findings.push_back(judge(results));
  return findings;
}

std::string findings_html(const Study& study) {
  std::vector<std::string> metrics = study.distances();
  metrics.emplace_back("dl_ratio");
  std::vector<std::string> costs{"dl_ratio", "edge_overlap"};
  std::erase_if(costs, [&](const std::string& cost) {
    return study.distances().empty() || study.all(cost).empty();
  });
  std::string headlines;
  std::string rows;
  for (const std::string& metric : metrics) {
    const std::vector<Finding> findings = find_best(study, metric);
    if (findings.empty()) continue;
    headlines +=
        fmt::format("<li><b>{}</b>: {}.{}{}</li>\n", metric, markup_text(outcome(findings)),
                    certainty(findings), copying(study, findings));
    if (std::ranges::none_of(findings, [](const Finding& found) { return found.next != nullptr; }))
      continue;
    for (const Finding& finding : findings) {
      const Setting& best = finding.best->setting;
      const bool first = &finding == findings.data();
      std::string cost_cells;
      for (const std::string& cost : costs)
        cost_cells += estimate_cell(cost == metric ? nullptr : study.find_or_inherit(best, cost));
      rows +=
          fmt::format("<tr{}><th>{}</th><td>{}</td>{}{}{}<td class=\"verdict{}\">{}</td></tr>\n",
                      first ? " class=\"first\"" : "", first ? metric : "",
                      markup_text(best[Factor::dataset]), contender(study, finding, finding.best),
                      cost_cells, contender(study, finding, finding.next),
                      finding.separated() ? " best" : "", verdict(finding));
    }
  }
  if (rows.empty()) return headlines.empty() ? "" : "<ul>" + headlines + "</ul>\n";
  std::string cost_headers;
  for (const std::string& cost : costs)
    cost_headers += "<th class=\"number\">its " + cost + "</th>";
  return fmt::format(R"(<ul>{}</ul>
<div class="wide"><table class="findings"><tr><th>metric</th><th>dataset</th><th>best</th>
<th class="number">mean</th>{}<th>next best</th><th class="number">mean</th><th>separated?</th></tr>
{}</table></div>
<p class="aside">Lower is better. Each value is a mean over repeats ± half its 95% interval. The
best is <i>separated</i> when its interval lies wholly below that of every other model, or of every
other setting where there is one model. The lowest of many means is partly luck, so confirm a chosen
setting under another seed. <code>cnrg summary --versus</code> gives the sharper, paired test.</p>
)",
                     headlines, cost_headers, rows);
}

}  // namespace cnrg
