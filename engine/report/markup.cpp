#include "report/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "core/text.hpp"
#include "report/digits.hpp"

namespace cnrg {
namespace {

/// The bytes of the first character, or 0 if XML has no such character.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return lead >= 0x20 || lead == '\n' || lead == '\t' || lead == '\r' ? 1 : 0;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  std::uint32_t code = lead & (0x7fU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xc0) != 0x80) return 0;
    code = code << 6 | (c & 0x3f);
  }
  constexpr std::array<std::uint32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
  return code < least[length] || code > 0x10ffff || reserved ? 0 : length;
}

}  // namespace

std::vector<std::string_view> characters(std::string_view text) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    pieces.push_back(length == 0 ? "\uFFFD" : text.substr(0, length));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return pieces;
}

std::string markup_text(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  constexpr std::array<std::string_view, 5> entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  std::string escaped;
  for (const std::string_view c : characters(text)) {
    const std::size_t found = special.find(c);
    escaped += found == std::string_view::npos ? c : entities[found];
  }
  return escaped;
}

std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const std::string_view c : characters(text)) {
    if (c == "\"" || c == "\\") quoted += '\\';
    // Graphviz expands entities even in a plain string.
    quoted += c == "&" ? "&amp;" : c == "\n" ? "\\n" : c;
  }
  return quoted + '"';
}

std::string html_table(const Table& table, std::size_t most) {
  const auto cells = rounded_cells(table);
  std::vector<std::string> lines(1 + std::min(most, cells.size()));
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    if (std::ranges::all_of(cells, [&](const auto& row) { return row[column].empty(); })) continue;
    const bool words = std::ranges::any_of(table.rows, [&](const Row& row) {
      return std::holds_alternative<std::string>(row[column]);
    });
    const std::string_view kind = words ? "" : " class=\"number\"";
    lines[0] += fmt::format("<th{}>{}</th>", kind, markup_text(table.columns[column]));
    for (std::size_t row = 1; row < lines.size(); ++row)
      lines[row] += fmt::format("<td{}>{}</td>", kind, markup_text(cells[row - 1][column]));
  }
  std::string html =
      "<div class=\"wide\"><table><tr>" + join(lines, "</tr>\n<tr>") + "</tr></table></div>\n";
  if (cells.size() > most) html += "<p>" + counted(cells.size() - most, "more row") + ".</p>\n";
  return html;
}

}  // namespace cnrg
