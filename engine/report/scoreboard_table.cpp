#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "report/caveats.hpp"
#include "report/digits.hpp"
#include "report/markup.hpp"
#include "report/scoreboard.hpp"
#include "report/svg.hpp"
#include "store/selection.hpp"

namespace cnrg {
namespace {

bool opens_group(const Scoreboard& board, std::size_t column) {
  return column == 0 || board.columns[column - 1].group != board.columns[column].group;
}

std::string board_header(const Scoreboard& board) {
  constexpr std::array<std::string_view, 4> titles{"copying", "size", "a model aims at these",
                                                   "no model aims at these"};
  std::string groups;
  std::string names;
  for (std::size_t i = 0; i < board.columns.size(); ++i) {
    const BoardColumn& column = board.columns[i];
    if (opens_group(board, i)) {
      groups += fmt::format(R"(<th class="opens" colspan="{}">{}</th>)",
                            std::ranges::count(board.columns, column.group, &BoardColumn::group),
                            titles[static_cast<int>(column.group)]);
    }
    names += fmt::format(R"(<th{} title="{}"><span>{}{}</span></th>)",
                         opens_group(board, i) ? " class=\"opens\"" : "",
                         markup_text(find_output(column.metric)->title), column.is_gap ? "Δ " : "",
                         column.metric);
  }
  return fmt::format(
      "<tr class=\"groups\"><th></th>{}</tr>\n<tr class=\"names\"><th>model</th>{}</tr>\n", groups,
      names);
}

std::string board_cell(const BoardColumn& column, const BoardCell& cell, bool opens) {
  // The better half is shaded, the lowest most.
  const double shade = 0.3 * (1 - 1.6 * cell.standing.value_or(1));
  return fmt::format(
      R"(<td class="number{}{}{}"{}{}>{}</td>)", opens ? " opens" : "", cell.best ? " best" : "",
      cell.steered ? " steered" : "",
      shade > 0 ? fmt::format(" style=\"background: rgba(0, 114, 178, {:.2f})\"", shade) : "",
      data_attribute("column", column.metric), cell.value ? brief_text(*cell.value) : "–");
}

std::string left_out_html(const Scoreboard& board) {
  std::map<std::vector<std::string>, std::vector<std::string>> metrics;
  for (const BoardColumn& column : board.columns) {
    if (!column.left_out.empty()) metrics[column.left_out].push_back(column.metric);
  }
  std::vector<std::string> parts;
  for (const auto& [datasets, names] : metrics)
    parts.push_back(first_of(datasets, 10, ", ") + " for " + first_of(names, 6, ", "));
  if (parts.empty()) return "";
  return fmt::format(
      "<p class=\"caveat uneven\"><b>Left out of the scoreboard</b>, since only some "
      "models have a result there: {}.</p>\n",
      markup_text(join(parts, "; ")));
}

}  // namespace

std::string scoreboard_html(const Study& study) {
  const Scoreboard board = make_scoreboard(study);
  if (board.columns.empty()) return copying_caveats_html(study);
  std::string rows;
  for (std::size_t row = 0; row < board.models.size(); ++row) {
    const std::string& label = board.models[row][0]->setting[Factor::model];
    rows += fmt::format("<tr{}><th>{}{}</th>", data_attribute("model", label), markup_text(label),
                        near_copy_tag(study, board.models[row]));
    for (std::size_t i = 0; i < board.columns.size(); ++i)
      rows += board_cell(board.columns[i], board.columns[i].cells[row], opens_group(board, i));
    rows += "</tr>\n";
  }
  const std::vector<std::string>& datasets = study.levels(Factor::dataset);
  return fmt::format(R"(<div class="wide"><table class="scoreboard{}">
{}{}</table></div>
<p class="aside">Means {}{}. Lower is better and is shaded darker; the lowest is bold unless it ties.{}
† marks a score that the model is fitted or steered to, which shows little.</p>
{}{}<p class="aside">{}</p>
)",
                     board.columns.size() > 9 ? " crowded" : "", board_header(board), rows,
                     datasets.size() == 1 ? "on " + markup_text(datasets[0]) : "over the datasets",
                     board.held.empty() ? "" : " (" + markup_text(board.held) + ')',
                     std::ranges::any_of(board.columns, &BoardColumn::is_gap)
                         ? " Δ is the gap between the samples' mean and the source's value."
                         : "",
                     copying_caveats_html(study), left_out_html(board), near_copy_rule());
}

}  // namespace cnrg
