#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "report/findings.hpp"
#include "report/marks.hpp"
#include "report/markup.hpp"
#include "report/model_table.hpp"
#include "store/selection.hpp"

namespace cnrg {
namespace {

std::string verdict(const Finding& finding) {
  if (finding.tied) return "no: a tie";
  if (finding.next.empty()) return "nothing to compare";
  if (finding.separated()) return "yes";
  if (finding.overlapping == 0) return "too few repeats to say";
  return "no: overlaps " +
         counted(finding.overlapping, finding.between_models ? "model" : "setting");
}

/// The model, and the levels that the grid varies.
std::string contender_name(const Study& study, const Result& result) {
  Factors varied;
  for (const Factor factor : grammar_factors()) {
    if (study.levels(factor).size() > 1) varied.push_back(factor);
  }
  std::string setting = markup_text(setting_text(result.setting, varied));
  if (const std::size_t sign = setting.find(" = "); sign != std::string::npos)
    setting.replace(sign, 3, "&nbsp;=&nbsp;");
  const std::string model = markup_text(daggered(study, result, result.setting[Factor::model]));
  if (setting.empty()) return model.empty() ? "the grammar" : model;
  if (model.empty() || study.levels(Factor::model).size() == 1) return setting;
  return fmt::format("{} <small>{}</small>", model, setting);
}

/// The names of results that share a mean, and that mean.
std::string contender_cells(const Study& study, const Results& results) {
  if (results.empty()) return "<td></td><td></td>";
  std::vector<std::string> names;
  for (const Result* result : results) names.push_back(contender_name(study, *result));
  return fmt::format("<td>{}{}</td>{}", results.size() > 1 ? "<i>tied:</i> " : "",
                     first_of(names, 3, "<br>"), estimate_cell(study, results[0]));
}

std::string finding_row(const Study& study, const Finding& finding, bool first,
                        const std::vector<std::string>& costs) {
  const Result& best = *finding.best[0];
  std::string cost_cells;
  for (const std::string& cost : costs)
    cost_cells +=
        estimate_cell(study, finding.best.size() > 1 ? nullptr : study.find(best.setting, cost));
  return fmt::format(
      "<tr{}><th>{}</th><td>{}</td>{}{}{}<td class=\"verdict{}\">{}</td></tr>\n",
      first ? " class=\"first\"" : "", first ? best.metric : "",
      markup_text(best.setting[Factor::dataset]), contender_cells(study, finding.best), cost_cells,
      contender_cells(study, finding.next), finding.separated() ? " best" : "", verdict(finding));
}

}  // namespace

std::string findings_html(const Study& study) {
  std::vector<std::string> metrics = study.distances();
  metrics.emplace_back("dl_ratio");
  std::vector<std::string> costs = study.outputs(Output::Role::copying);
  if (!study.all("model_bits").empty()) costs.insert(costs.begin(), "model_bits");
  if (study.distances().empty()) costs.clear();
  std::string headlines;
  std::vector<std::string> rows;
  for (const std::string& metric : metrics) {
    const auto [outcome, detail] = headline(study, metric);
    if (outcome.empty()) continue;
    headlines += fmt::format("<li><b>{}</b>: {}<span>{}</span></li>\n", metric,
                             markup_text(outcome), markup_text(detail));
    const std::vector<Finding> findings = find_best(study, study.all(metric));
    if (std::ranges::none_of(findings, &Finding::contested)) continue;
    for (const Finding& finding : findings)
      rows.push_back(finding_row(study, finding, &finding == findings.data(), costs));
  }
  if (headlines.empty()) return "";
  headlines = "<h3>By metric</h3>\n<ul>" + headlines + "</ul>\n";
  if (rows.empty()) return headlines;
  std::string cost_headers;
  for (const std::string& cost : costs)
    cost_headers += "<th class=\"number\">its " + cost + "</th>";
  return fmt::format(R"({}<details{}><summary>The best on each dataset</summary>
<div class="wide"><table class="findings"><tr><th>metric</th><th>dataset</th><th>best</th>
<th class="number">mean</th>{}<th>next best</th><th class="number">mean</th><th>separated?</th></tr>
{}</table></div>
<p class="aside">Lower is better. Each value is a mean over repeats ± half its 95% interval. The
best is <i>separated</i> when its interval lies wholly below that of every other model, or of every
other setting where there is one model. The lowest of many means is partly luck, so confirm a chosen
setting under another seed. <code>cnrg summary --versus</code> gives the sharper, paired test.</p>
</details>
)",
                     headlines, rows.size() <= 20 ? " open" : "", cost_headers, join(rows, ""));
}

}  // namespace cnrg
