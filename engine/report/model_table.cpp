#include "report/model_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "report/digits.hpp"
#include "report/markup.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

/// Whether the result is the lowest of several on its dataset.
bool leads(const Study& study, const Results& rows, const Result& result) {
  std::size_t rivals = 0;
  for (const Result* row : rows) {
    const Result* other = study.find(row->setting, result.metric);
    if (other == nullptr || row->setting[Factor::dataset] != result.setting[Factor::dataset])
      continue;
    if (other->mean() < result.mean()) return false;
    ++rivals;
  }
  return rivals > 1;
}

/// It begins a dataset's rows.
std::string source_row(const Study& study, const std::string& dataset,
                       const std::vector<std::string>& metrics) {
  const StoredSource& source = study.source(dataset);
  std::string cells;
  for (const std::string& metric : metrics) {
    cells += metric == "nodes" || metric == "edges"
                 ? fmt::format("<td class=\"number\">{}</td>",
                               metric == "nodes" ? source.nodes : source.edges)
                 : "<td></td>";
  }
  return fmt::format("<tr class=\"first\"><th>{}</th><td><i>source</i></td><td></td>{}</tr>\n",
                     markup_text(dataset), cells);
}

std::string model_row(const Study& study, const Results& rows, const Result& row,
                      const std::vector<std::string>& metrics) {
  std::string cells;
  std::size_t fewest = row.estimate.n;
  std::size_t most = fewest;
  for (const std::string& metric : metrics) {
    const Result* result = study.find_or_inherit(row.setting, metric);
    const bool distance = std::ranges::count(study.distances(), metric) > 0;
    cells += estimate_cell(result, result != nullptr && distance && leads(study, rows, *result));
    if (result == nullptr) continue;
    fewest = std::min(fewest, result->estimate.n);
    most = std::max(most, result->estimate.n);
  }
  const std::string& model = row.setting[Factor::model];
  return fmt::format("<tr><th></th><td>{}</td><td class=\"number\">{}{}</td>{}</tr>\n",
                     model.empty() ? "grammar" : markup_text(model), fewest,
                     most > fewest ? fmt::format("–{}", most) : "", cells);
}

}  // namespace

std::string estimate_cell(const Result* result, bool best) {
  if (result == nullptr) return "<td></td>";
  return fmt::format(R"(<td class="number{}" title="{}"{}{}>{}</td>)", best ? " best" : "",
                     counted(result->estimate.n, "repeat"), setting_attribute(result->setting),
                     data_attribute("metric", result->metric), estimate_text(result->estimate));
}

std::string model_table_html(const Study& study) {
  Results candidates = study.all("nodes");
  if (std::ranges::none_of(candidates,
                           [](const Result* row) { return row->setting.has_grammar(); }))
    std::ranges::copy(study.all("dl_ratio"), std::back_inserter(candidates));
  std::ranges::copy(study.all("size_ratio"), std::back_inserter(candidates));
  auto [rows, held] = study.slice(candidates, {Factor::model});
  if (rows.empty()) return "";
  std::ranges::stable_sort(rows, {}, [&](const Result* row) {
    return std::pair(study.rank(row->setting, Factor::dataset), !row->setting.has_grammar());
  });

  std::vector<std::string> metrics = study.distances();
  for (const auto role : {Output::Role::copying, Output::Role::property})
    std::ranges::copy(study.outputs(role), std::back_inserter(metrics));
  metrics.insert(metrics.end(), {"nodes", "edges", "model_bits", "dl_ratio", "size_ratio"});
  if (study.all("nodes").empty()) metrics.insert(metrics.end(), {"dl_bits", "rules"});
  std::erase_if(metrics, [&](const std::string& metric) {
    return metric != "nodes" && metric != "edges" && study.all(metric).empty();
  });

  std::string html = (held.empty() ? "" : "<p>Grammars: " + markup_text(held) + ".</p>\n") +
                     R"(<div class="wide"><table class="models"><tr><th>dataset</th><th>model</th>)"
                     R"(<th class="number">n</th>)";
  for (const std::string& metric : metrics) html += "<th class=\"number\">" + metric + "</th>";
  html += "</tr>\n";
  std::string dataset;
  for (const Result* row : rows) {
    if (row->setting[Factor::dataset] != dataset) {
      dataset = row->setting[Factor::dataset];
      html += source_row(study, dataset, metrics);
    }
    html += model_row(study, rows, *row, metrics);
  }
  return html + R"(</table></div>
<p class="aside">Means over n repeats ± half the 95% interval. The lowest distance on each dataset
is bold, whether or not the intervals separate it.</p>
)";
}

}  // namespace cnrg
