// Cytoscape's SIF: a node, a kind of interaction and its targets on each line, or a node alone.
// If the file has tabs between fields, blanks belong to the names.

#include <fmt/format.h>

#include "core/text.hpp"
#include "io/column_names.hpp"
#include "io/formats.hpp"
#include "io/headings.hpp"
#include "io/labels.hpp"
#include "io/rows.hpp"

namespace cnrg {
namespace {

constexpr std::string_view not_sif =
    "if this is a table with an edge in each row, set `format` to edge_list, and `columns`";

bool has_inner_tab(std::string_view text) {
  for (RowReader rows(text, ""); rows.next();) {
    if (trim(rows.line()).find('\t') != std::string_view::npos) return true;
  }
  return false;
}

/// The format has none, but Pathway Commons and data frames write one.
bool is_sif_header(const Fields& fields) {
  if (fields.size() < 3) return false;
  const std::vector<std::string> ends{std::string(fields[0]), std::string(fields[2])};
  const std::string kind = lower_case(fields[1]);
  return named_ends(ends) ||
         (are_twin_names(ends[0], ends[1]) && ends[0].size() > 5 && kind.ends_with("type"));
}

}  // namespace

EdgeTable parse_sif(std::string_view text, std::string_view file, const ReadOptions& /*options*/) {
  RowReader rows(text, file, {.separator = has_inner_tab(text) ? '\t' : ' ', .hashtags = true});
  LabelIndex labels(0);
  EdgeTable table;
  const auto node = [&](std::string_view label) {
    if (!is_usable_label(label))
      rows.fail(fmt::format("the name {} is empty or has a control code", in_quotes(label)));
    return labels.number_of_text(label);
  };
  for (bool first = true; rows.next(); first = false) {
    const Fields& fields = rows.fields();
    if (rows.has_bad_quote()) rows.fail("a quoted name must close just before a separator");
    if (fields.size() == 2)
      rows.fail(fmt::format("expected a node, an interaction and its targets; {}", not_sif));
    if (first && is_sif_header(fields)) {
      if (fields.size() > 3) rows.fail(fmt::format("SIF has no further columns; {}", not_sif));
      table.notes.push_back(heading_note(rows.line_number(), rows.line()));
      continue;
    }
    const Node u = node(fields[0]);
    for (std::size_t at = 2; at < fields.size(); ++at) {
      if (at > 2 && fields[at].empty()) continue;
      const bool number = at > 2 && parse_number(fields[at]);
      if (number &&
          (!parse_number(fields[2]) || (whole_number(fields[2]) && !whole_number(fields[at]))))
        rows.fail(
            fmt::format("{} looks like a weight, not a node; {}", in_quotes(fields[at]), not_sif));
      table.edges.push_back({u, node(fields[at])});
    }
    if (table.edges.size() >= graph_size_limit) rows.fail("a graph has at most 2^30 edges");
  }
  if (!rows.comments().empty()) table.notes.emplace_back("comments skipped");
  std::move(labels).finish(table);
  return table;
}

}  // namespace cnrg
