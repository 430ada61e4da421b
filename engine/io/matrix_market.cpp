// Matrix Market (Boisvert, Pozo and Remington 1996). Each entry that is not zero is an edge.

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"
#include "io/rows.hpp"
#include "io/weights.hpp"

namespace cnrg {
namespace {

/// The format has no labels, so ours go in comments, one a node.
constexpr std::string_view label_mark = "% node label: ";
constexpr std::string_view node_class_mark = "% node class: ";

struct Banner {
  bool dense;
  std::size_t values;  // in each entry
  bool general;
  bool skew;
};

Banner read_banner(std::string_view text, std::string_view file) {
  text = trim(text);
  const std::string line = lower_case(text.substr(0, text.find('\n')));
  RowReader row(std::string_view(line).substr(std::min(line.find_first_not_of('%'), line.size())),
                file);
  const auto word_in = [&](std::size_t at, std::initializer_list<std::string_view> choices) {
    return at < row.fields().size() && std::ranges::count(choices, row.fields()[at]) > 0;
  };
  if (!row.next() || !word_in(0, {"matrixmarket"}) || !word_in(1, {"matrix"}) ||
      !word_in(2, {"coordinate", "array"}) ||
      !word_in(3, {"real", "double", "integer", "unsigned-integer", "complex", "pattern"}) ||
      !word_in(4, {"general", "symmetric", "skew-symmetric", "hermitian"})) {
    row.fail(
        "expected a line like `%%MatrixMarket matrix coordinate pattern symmetric`; add it, "
        "or set `format`");
  }
  const bool dense = word_in(2, {"array"});
  const std::size_t values = word_in(3, {"complex"})             ? 2
                             : word_in(3, {"pattern"}) && !dense ? 0
                                                                 : 1;
  return {dense, values, word_in(4, {"general"}), word_in(4, {"skew-symmetric"})};
}

/// Takes Fortran's `1.0D+00`, and exponents beyond a double's.
bool is_nonzero_value(const RowReader& rows, std::string_view value) {
  if (const auto number = parse_number(value)) return *number != 0;
  const std::string word = lower_case(value);
  if (word == "inf" || word == "-inf" || word == "infinity" || word == "-infinity") return true;
  const std::size_t mark = word.find_first_of("de");
  const std::string digits = word.substr(0, mark);
  if (!is_numeric(digits) || (mark != std::string::npos && !parse_integer(word.substr(mark + 1))))
    rows.fail("an entry must be a number, not " + in_quotes(value));
  return digits.find_first_of("123456789") != std::string::npos;
}

/// Network Repository writes the size as a comment, `%6 6 7`, so the first row is an entry.
std::optional<Comment> commented_size(std::string_view text) {
  RowReader rows(text, "");
  if (!rows.next() || rows.comments().empty()) return std::nullopt;
  Comment comment = rows.comments().back();
  comment.text.remove_prefix(std::min(comment.text.find_first_not_of('%'), comment.text.size()));
  RowReader size(comment.text, "");
  if (!size.next() || size.fields().size() != 3 || size.fields() == rows.fields() ||
      !std::ranges::all_of(size.fields(), is_plain_integer))
    return std::nullopt;
  if (rows.fields().size() != 3) return comment;
  const auto declared = parse_integer(rows.fields()[2]);
  std::int64_t below = 0;
  while (rows.next()) ++below;
  return declared != below || parse_integer(size.fields()[2]) == below + 1 ? std::optional(comment)
                                                                           : std::nullopt;
}

bool is_nonzero_entry(const RowReader& rows, const Banner& banner, EdgeTable& table) {
  const std::size_t first = banner.dense ? 0 : 2;
  const Fields& fields = rows.fields();
  if (fields.size() < first + banner.values || (banner.dense && fields.size() > banner.values))
    rows.fail(fmt::format("expected {} on this line", counted(first + banner.values, "number")));
  bool nonzero = banner.values == 0;
  for (const std::string_view value : std::span(fields).subspan(first, banner.values))
    nonzero |= is_nonzero_value(rows, value);
  if (nonzero && fields.size() > first && fields[first] != "1") table.note_once(weights_ignored);
  if (!nonzero && !banner.dense) table.note_once("entries of 0 are not edges");
  return nonzero;
}

double weight_of_entry(const RowReader& rows, const Banner& banner) {
  if (banner.values > 1) rows.fail("a complex number is no weight; remove `weights`");
  std::string text = lower_case(rows.fields()[banner.dense ? 0 : 2]);
  std::ranges::replace(text, 'd', 'e');
  const auto weight = parse_weight(text);
  if (!weight) rows.fail(not_a_weight(text));
  return *weight;
}

std::vector<std::string> marked_comments(const RowReader& rows, std::string_view mark) {
  std::vector<std::string> labels;
  for (const Comment& comment : rows.comments()) {
    if (comment.text.starts_with(mark)) labels.emplace_back(comment.text.substr(mark.size()));
  }
  return labels;
}

}  // namespace

bool is_matrix_market(const Opening& opening) {
  const std::string start = lower_case(trim(opening.text).substr(0, 16));
  return start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket");
}

EdgeTable parse_matrix_market(std::string_view text, std::string_view file,
                              const ReadOptions& options) {
  const Banner banner = read_banner(text, file);
  RowReader rows(text, file);
  const auto comment = banner.dense ? std::nullopt : commented_size(text);
  const std::string size_line =
      comment ? std::string(comment->line_number - 1, '\n').append(comment->text) : "";
  RowReader commented(size_line, file);
  RowReader& size = comment ? commented : rows;
  if (!size.next()) size.fail("the line with the matrix's size is missing; get the file again");
  const std::size_t height = size.whole(0, "the row count", 0, declared_nodes_limit(text));
  const std::size_t width = size.whole(1, "the column count", 0, declared_nodes_limit(text));
  // Two sides of one size make a square too, but not one whose entries are arcs.
  const bool square =
      height == width && !(banner.general && options.bipartite && !options.directed);
  if (!square && !banner.general) size.fail("a symmetric matrix must be square; mend the header");
  const std::size_t skipped = banner.skew ? 1 : 0;  // a skew array leaves out the diagonal
  const std::size_t cells =
      banner.general ? height * width : height * (height + 1) / 2 - skipped * height;
  const std::size_t entries =
      banner.dense ? cells : size.whole(2, "the entry count", 0, graph_size_limit - 1);

  EdgeTable table;
  std::size_t row = skipped;
  std::size_t column = 0;
  for (std::size_t entry = 0; entry < entries; ++entry) {
    if (!rows.next()) {
      rows.fail(fmt::format("the file ends after {} of its {} entries; get it again",
                            with_commas(entry), with_commas(entries)));
    }
    if (!banner.dense) {
      row = rows.whole(0, "a row", 1, height) - 1;
      column = rows.whole(1, "a column", 1, width) - 1;
    }
    if (is_nonzero_entry(rows, banner, table)) {
      table.edges.push_back({Node(row), Node(square ? column : height + column)});
      if (banner.values > 0 && !options.weights.empty())
        table.weights.push_back(weight_of_entry(rows, banner));
    }
    if (++row < height) continue;
    ++column;
    row = banner.general ? 0 : column + skipped;
  }
  if (rows.next()) {
    rows.fail(fmt::format("there are more entries than the {} declared; mend the header",
                          with_commas(entries)));
  }
  add_numbered_labels(table, height, square ? "" : "L");
  if (!square) {
    add_numbered_labels(table, width, "R");
    table.notes.emplace_back("rectangular: rows are labelled L, and columns R");
    table.note_once(sides_ignored);
    if (options.bipartite) table.sides.assign(height, Side::left);
    if (options.bipartite) table.sides.resize(height + width, Side::right);
  }
  if (options.directed && !banner.general) table.declare_undirected();
  if (options.classes == "class" || (options.is_sample && !options.classes.empty()))
    table.classes = marked_comments(rows, node_class_mark);
  if (square && banner.general) table.note_once(directions_ignored);
  if (adopt_names(table, marked_comments(rows, label_mark)) || !square) order_labels(table);
  return table;
}

std::string format_matrix_market(const Network& graph, std::span<const std::string> labels) {
  const GraphKind& kind = graph.kind();
  const Node n = graph.simple().node_count();
  std::string text =
      fmt::format("%%MatrixMarket matrix coordinate {} {}\n", kind.weighted ? "real" : "pattern",
                  kind.directed ? "general" : "symmetric");
  for (Node v = 0; v < labels.size(); ++v) text.append(label_mark) += label_of(v, labels) + '\n';
  for (Node v = 0; v < n && !kind.classes.empty(); ++v)
    text.append(node_class_mark) += kind.classes[class_of(graph.color(v))] + '\n';
  const EdgeRows rows = graph.rows();
  text += fmt::format("{} {} {}\n", n, n, rows.edges.size());
  for (std::size_t i = 0; i < rows.edges.size(); ++i) {
    auto [row, column] = rows.edges[i];
    if (!kind.directed && row < column) std::swap(row, column);
    text += fmt::format("{} {}{}\n", row + 1, column + 1,
                        kind.weighted ? ' ' + exact_number(rows.weights[i]) : "");
  }
  return text;
}

std::vector<std::string> matrix_market_losses(std::string_view text,
                                              std::span<const std::string> labels) {
  std::vector<std::string> losses;
  if (!std::ranges::all_of(labels, is_plain_integer))
    losses.emplace_back("other programs drop its labels");
  if (text.find(node_class_mark) != std::string_view::npos)
    losses.emplace_back("other programs drop its classes");
  const std::size_t entries = text.find('\n', text.find('\n', text.rfind("\n%") + 1) + 1);
  if (text.find(" 0\n", entries) != std::string_view::npos)
    losses.emplace_back("an entry of 0 is read as no edge");
  return losses;
}

}  // namespace cnrg
