#include "report/table_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "report/digits.hpp"

namespace cnrg {
namespace {

using Escape = std::string (*)(std::string_view);

struct Aligned {
  /// The header, then the rows. A column's cells are equally wide.
  std::vector<std::vector<std::string>> lines;
  std::vector<bool> numeric;
};

std::size_t width_of(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xc0) != 0x80; });
}

std::string as_it_is(std::string_view text) { return std::string(text); }

Aligned align(const Table& table, const TableExtras& extras, Escape text, Escape number,
              std::string_view null) {
  Aligned aligned{rounded_cells(table),
                  std::vector(table.columns.size() + extras.columns.size(), true)};
  auto& [lines, numeric] = aligned;
  for (std::size_t row = 0; row < extras.estimates.size(); ++row) {
    for (const Estimate& estimate : extras.estimates[row])
      lines[row].push_back(estimate.mean ? estimate_text(estimate) : "");
  }
  std::ranges::copy(extras.columns,
                    std::back_inserter(*lines.insert(lines.begin(), table.columns)));
  for (std::size_t column = 0; column < numeric.size(); ++column) {
    std::size_t width = 0;
    for (std::size_t row = 0; row < lines.size(); ++row) {
      std::string& cell = lines[row][column];
      const bool words = row > 0 && column < table.columns.size() &&
                         std::holds_alternative<std::string>(table.rows[row - 1][column]);
      if (words) numeric[column] = false;
      cell = row == 0 || words ? text(printable(cell))
             : cell.empty()    ? std::string(null)
                               : number(cell);
      width = std::max(width, width_of(cell));
    }
    for (auto& line : lines) {
      std::string& cell = line[column];
      cell.insert(numeric[column] ? 0 : cell.size(), width - width_of(cell), ' ');
    }
  }
  return aligned;
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto in_word = [&](std::size_t at) {
      return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0;
    };
    const bool special = std::string_view("\\`*[]<>|&~$").find(text[i]) != std::string_view::npos;
    if (special || (text[i] == '_' && !(in_word(i - 1) && in_word(i + 1)))) escaped += '\\';
    escaped += text[i];
  }
  return escaped;
}

std::string latex_text(std::string_view text) {
  // A bracket or star that began a row would be read as part of the \\ before it.
  static const std::map<char, std::string_view> special{{'\\', "\\textbackslash{}"},
                                                        {'~', "\\textasciitilde{}"},
                                                        {'^', "\\textasciicircum{}"},
                                                        {'<', "\\textless{}"},
                                                        {'>', "\\textgreater{}"},
                                                        {'|', "\\textbar{}"},
                                                        {'[', "{[}"},
                                                        {']', "{]}"},
                                                        {'*', "{*}"},
                                                        {'`', "\\textasciigrave{}"},
                                                        {'&', "\\&"},
                                                        {'%', "\\%"},
                                                        {'$', "\\$"},
                                                        {'#', "\\#"},
                                                        {'_', "\\_"},
                                                        {'{', "\\{"},
                                                        {'}', "\\}"}};
  std::string escaped;
  for (const char c : text) {
    if (c == '-' && escaped.ends_with('-')) escaped += "{}";  // not a dash
    const auto found = special.find(c);
    escaped += found != special.end() ? found->second : std::string_view(&c, 1);
  }
  return escaped;
}

std::string latex_number(std::string_view text) {
  std::string number(text);
  if (const std::size_t sign = number.find("±"); sign != std::string::npos)
    number.replace(sign, std::string_view("±").size(), "$\\pm$");
  return number.starts_with('-') ? "$-$" + number.substr(1) : number;
}

}  // namespace

std::string plain_table(const Table& table, const TableExtras& extras) {
  std::string text;
  for (const std::string& line : {extras.context, extras.caption})
    text += line.empty() ? "" : line + '\n';
  if (!text.empty()) text += '\n';
  for (const auto& cells : align(table, extras, as_it_is, as_it_is, "-").lines) {
    const std::string line = join(cells, "  ");
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string markdown_table(const Table& table, const TableExtras& extras) {
  auto [lines, numeric] = align(table, extras, markdown_text, as_it_is, "");
  std::vector<std::string> rule;
  for (std::size_t column = 0; column < numeric.size(); ++column) {
    rule.emplace_back(std::max<std::size_t>(width_of(lines[0][column]), 2), '-');
    if (numeric[column]) rule.back().back() = ':';
  }
  lines.insert(lines.begin() + 1, rule);
  std::string text = extras.caption.empty() ? "" : markdown_text(extras.caption) + "\n\n";
  for (const auto& cells : lines) text += "| " + join(cells, " | ") + " |\n";
  return extras.context.empty() ? text : text + '\n' + markdown_text(extras.context) + '\n';
}

std::string latex_table(const Table& table, const TableExtras& extras) {
  const auto [lines, numeric] = align(table, extras, latex_text, latex_number, "--");
  std::string text = "\\begin{tabular}{";
  for (const bool right : numeric) text += right ? 'r' : 'l';
  text += "}\n";
  if (!extras.caption.empty()) {
    text += fmt::format("\\multicolumn{{{}}}{{l}}{{{}}} \\\\\n", numeric.size(),
                        latex_text(extras.caption));
  }
  text += "\\toprule\n";
  for (std::size_t row = 0; row < lines.size(); ++row)
    text += join(lines[row], " & ") + (row == 0 ? " \\\\\n\\midrule\n" : " \\\\\n");
  text += "\\bottomrule\n\\end{tabular}\n";
  return extras.context.empty() ? text : text + "% " + extras.context + '\n';
}

}  // namespace cnrg
