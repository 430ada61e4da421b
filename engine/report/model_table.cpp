#include "report/model_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "report/caveats.hpp"
#include "report/digits.hpp"
#include "report/findings.hpp"
#include "report/markup.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

using Names = std::vector<std::string>;

bool is_count(const std::string& metric) {
  return find_output(metric)->role == Output::Role::count;
}

/// A count's header and its source's value leave room for the gaps.
std::string_view column_class(const std::string& metric) {
  return is_count(metric) ? "number count" : "number";
}

/// The one result with the lowest distance among several, if there is one.
const Result* sole_leader(const Study& study, const Results& rows, const std::string& metric) {
  if (std::ranges::count(study.distances(), metric) == 0) return nullptr;
  Results results;
  for (const Result* row : rows) {
    if (const Result* result = study.find(row->setting, metric)) results.push_back(result);
  }
  const Finding finding = judge(study, results);
  return finding.tied || finding.next.empty() ? nullptr : finding.best[0];
}

std::string source_cells(const StoredSource& source, const Names& metrics) {
  std::string cells = "<td><i>source</i></td><td></td>";
  for (const std::string& metric : metrics) {
    const auto found = source.values.find(metric);
    cells += found == source.values.end()
                 ? "<td></td>"
                 : fmt::format("<td class=\"{}\"{}>{}</td>", column_class(metric),
                               data_attribute("source", metric), rounded_text(found->second));
  }
  return cells;
}

std::string model_cells(const Study& study, const Result& row, const Names& metrics,
                        const Results& leaders) {
  std::string cells;
  std::size_t fewest = row.estimate.n;
  std::size_t most = fewest;
  for (const std::string& metric : metrics) {
    const Result* result = study.find_or_inherit(row.setting, metric);
    cells += estimate_cell(study, result, std::ranges::count(leaders, result) > 0);
    if (result == nullptr) continue;
    fewest = std::min(fewest, result->estimate.n);
    most = std::max(most, result->estimate.n);
  }
  const std::string& model = row.setting[Factor::model];
  return fmt::format("<td>{}{}</td><td class=\"number\">{}{}</td>{}",
                     model.empty() ? "grammar" : markup_text(model), near_copy_tag(study, {&row}),
                     fewest, most > fewest ? fmt::format("–{}", most) : "", cells);
}

std::string table_of(const Study& study, const Results& rows, const Names& metrics, bool sources) {
  std::map<std::size_t, Results> by_dataset;
  for (const Result* row : rows)
    by_dataset[study.rank(row->setting, Factor::dataset)].push_back(row);
  std::string html = fmt::format(R"(<div class="wide"><table class="{}"><tr><th>dataset</th>)"
                                 R"(<th>model</th><th class="number">n</th>)",
                                 sources ? "models" : "scores");
  for (const std::string& metric : metrics)
    html += fmt::format("<th class=\"{}\">{}</th>", column_class(metric), metric);
  html += "</tr>\n";
  for (const auto& [rank, own] : by_dataset) {
    const std::string& dataset = study.levels(Factor::dataset)[rank];
    Results leaders;
    for (const std::string& metric : metrics) leaders.push_back(sole_leader(study, own, metric));
    Names lines;
    if (sources) lines.push_back(source_cells(study.source(dataset), metrics));
    for (const Result* row : own) {
      if (!sources || row->metric == "nodes")
        lines.push_back(model_cells(study, *row, metrics, leaders));
    }
    html += fmt::format("<tr class=\"first\"><th>{}</th>{}</tr>\n", markup_text(dataset),
                        join(lines, "</tr>\n<tr><th></th>"));
  }
  return html + "</table></div>\n";
}

}  // namespace

std::string estimate_cell(const Study& study, const Result* result, bool best) {
  if (result == nullptr) return "<td></td>";
  std::string attributes =
      setting_attribute(result->setting) + data_attribute("metric", result->metric);
  if (const auto target = study.target(*result); target && is_count(result->metric))
    attributes +=
        data_attribute("gap", error_text((result->mean() - *target) / std::max(*target, 1.0)));
  return fmt::format(R"(<td class="number{}{}" title="{}"{}>{}</td>)", best ? " best" : "",
                     study.is_steered(*result) ? " steered" : "",
                     counted(result->estimate.n, "repeat"), attributes,
                     estimate_text(result->estimate));
}

std::string model_tables_html(const Study& study) {
  Results candidates = study.all("nodes");
  const bool has_samples = !candidates.empty();
  if (std::ranges::none_of(candidates,
                           [](const Result* row) { return row->setting.has_grammar(); }))
    std::ranges::copy(study.all("dl_ratio"), std::back_inserter(candidates));
  std::ranges::copy(study.all("size_ratio"), std::back_inserter(candidates));
  auto [rows, held] = study.slice(candidates, {Factor::model});
  if (rows.empty()) return "";
  std::stable_partition(rows.begin(), rows.end(),
                        [](const Result* row) { return row->setting.has_grammar(); });

  Names scores = study.outputs(Output::Role::copying);
  scores.emplace_back("model_bits");
  std::ranges::copy(study.distances(), std::back_inserter(scores));
  scores.insert(scores.end(), {"dl_ratio", "size_ratio"});
  if (!has_samples) scores.insert(scores.end(), {"dl_bits", "rules"});
  std::erase_if(scores, [&](const std::string& metric) { return study.all(metric).empty(); });
  Names statistics{"nodes", "edges"};
  for (const auto role : {Output::Role::property, Output::Role::count}) {
    for (const std::string& metric : study.outputs(role)) {
      if (std::ranges::count(statistics, metric) == 0) statistics.push_back(metric);
    }
  }
  return fmt::format(R"(<p>Means over n repeats ± half the 95% interval{}. † marks a score that the
model is steered to.</p>
<h3>Copying, size and distances</h3>
{}<p class="aside">The lowest distance on each dataset is bold, whether or not the intervals separate
it, unless it ties or is a near copy's.</p>
<h3>Statistics beside the source's</h3>
{}<p class="aside">Beside a count stands its relative gap from the source's count times the model's
<code>scale</code>.</p>
)",
                     held.empty() ? "" : "; grammars at " + markup_text(held),
                     table_of(study, rows, scores, false), table_of(study, rows, statistics, true));
}

}  // namespace cnrg
