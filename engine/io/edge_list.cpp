#include "io/edge_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/all_pairs.hpp"
#include "io/class_table.hpp"
#include "io/dialect.hpp"
#include "io/label_checks.hpp"
#include "io/labels.hpp"
#include "io/layout.hpp"
#include "io/long_rows.hpp"
#include "io/look_alike.hpp"
#include "io/weights.hpp"

namespace cnrg {
namespace {

/// Whether one of the first `count` cells would be empty if each single blank were a separator.
bool has_gap(std::string_view line, std::size_t count) {
  for (; count > 0 && !line.empty(); --count) {
    const std::size_t end = std::min(line.find_first_of(" \t"), line.size() - 1);
    if (line[0] == ' ' || line[0] == '\t') return true;
    line.remove_prefix(end + 1);
  }
  return false;
}

/// Digits, perhaps with a point after the first: a quick test that most numbers pass.
bool is_decimal(std::string_view cell) {
  std::size_t digits = 0;
  for (const char c : cell) digits += c >= '0' && c <= '9';
  return digits > 0 && (digits == cell.size() || (digits + 1 == cell.size() && cell[1] == '.'));
}

class EdgeListReader {
 public:
  EdgeListReader(std::string_view text, std::string_view file, const ReadOptions& options,
                 Layout layout, bool exact)
      : file_(file),
        options_(options),
        layout_(std::move(layout)),
        exact_(exact),
        rows_(text, file, layout_.dialect),
        labels_(text.size() / 2),
        weights_(layout_, options) {}

  EdgeTable read() && {
    for (const SampledRow& heading : layout_.headings) {
      rows_.next();
      table_.notes.push_back(heading_note(heading.line_number, heading.line));
    }
    for (const std::string& note : layout_.notes) table_.notes.push_back(note);
    if (layout_.dialect.hashtags)
      table_.notes.emplace_back("labels that start with # read as nodes");
    while (rows_.next()) {
      read_row();
      read_plain_rows();
      if (table_.edges.size() >= graph_size_limit) rows_.fail("a graph has at most 2^30 edges");
    }
    for (const Comment& comment : rows_.comments()) read_comment(comment);
    if (!exact_) {
      if (!options_.header && !table_.edges.empty()) check_headings();
      if (options_.columns.empty()) check_widths();
      checks_.finish(table_, file_, labels_.text_count() * 2 < labels_.count());
    }
    if (!widths_.empty() && *widths_.rbegin() > 2) note_columns();
    std::move(labels_).finish(table_);
    if (checks_.has_words() && !exact_) note_look_alikes(table_);
    if (!options_.header && layout_.headings.empty()) refuse_size_line();
    if (!exact_) settle_zero_weights(table_, zero_rows_);
    weights_.finish(table_, file_);
    if (undirected_ && options_.directed) table_.declare_undirected();
    if (!class_rows_.empty()) read_class_table(table_, class_rows_, file_);
    return std::move(table_);
  }

 private:
  [[noreturn]] void fail(std::size_t line_number, std::string_view what) const {
    throw InputError(file_, line_number, what);
  }

  void read_row() {
    const Fields& fields = rows_.fields();
    const auto [from, to] = layout_.columns;
    if (rows_.has_bad_quote()) rows_.fail("a quoted label must close just before a separator");
    if (fields.size() <= std::max(from, to) || fields[from].empty() || fields[to].empty()) {
      rows_.fail(
          fmt::format("expected two nodes, in columns {} and {}, but found {}; mend the "
                      "line or start it with #",
                      from + 1, to + 1, in_quotes(trim(rows_.line()))));
    }
    if (repeats_header(fields)) return table_.note_once("repeats of the header skipped");
    if (table_.edges.empty()) start_edges();
    if (fields.size() != width_ || fields.size() > 2) note_width();
    if (const auto at = layout_.zero_column; at && *at < fields.size() && is_zero(fields[*at]))
      zero_rows_.push_back(table_.edges.size());
    if (!options_.weights.empty()) weights_.read(rows_, table_);
    const Node u = node(fields[from], "L");
    table_.edges.push_back({u, node(fields[to], "R")});
  }

  /// After a row of two fields, rows of two plain numbers need none of the checks above.
  void read_plain_rows() {
    if (bipartite_ || !table_.weights.empty() || width_ != 2 || first_padded_width_ != 2 ||
        layout_.columns[0] != 0)
      return;
    // In batches, so that the look-ups wait for memory together.
    do {
      batch_.clear();
      while (const auto ends = batch_.size() < batch_size ? rows_.next_plain_pair() : std::nullopt)
        batch_.push_back(*ends);
      for (const auto& [from, to] : batch_)
        table_.edges.push_back({labels_.number_of_integer(from), labels_.number_of_integer(to)});
    } while (batch_.size() == batch_size);
  }

  /// Numbers are no repeat: pandas calls its columns 0 and 1, and that may be an edge too.
  bool repeats_header(const Fields& fields) const {
    return layout_.named_width > 0 && std::ranges::equal(fields, layout_.headings.back().fields) &&
           !parse_number(fields[layout_.columns[0]]);
  }

  void start_edges() {
    first_row_ = {
        rows_.line_number(), rows_.line(), {rows_.fields().begin(), rows_.fields().end()}};
    first_padded_width_ = rows_.padded_width();
    for (const Comment& comment : rows_.comments()) {
      const std::string text = lower_case(comment.text.substr(0, 32)) + ' ';
      bipartite_ |= text.starts_with("% bip ") || text.starts_with("% bip\t");
      if (text.starts_with("% asym") || text.starts_with("# directed graph"))
        table_.note_once(directions_ignored);
      undirected_ |= text.starts_with("% sym") || text.starts_with("# undirected graph");
    }
    if (!bipartite_) return;
    table_.notes.emplace_back("bipartite: the two sides are labelled L and R");
    table_.note_once(sides_ignored);
  }

  void note_columns() {
    const auto shown = [&](std::size_t at) {
      const std::string number = std::to_string(at + 1);
      const bool has_name =
          at < layout_.names.size() &&
          (layout_.named_width > 0 || named_ends(layout_.names) || twin_columns(layout_.names));
      return has_name ? fmt::format("{} ({})", number, in_quotes(layout_.names[at])) : number;
    };
    table_.notes.push_back(fmt::format("columns {} and {} used, so the first edge is {}",
                                       shown(layout_.columns[0]), shown(layout_.columns[1]),
                                       shown_edge(first_row_, layout_.columns)));
    if (options_.weights.empty())
      table_.notes.emplace_back("other columns ignored (`weights` keeps one)");
  }

  void note_width() {
    const Fields& fields = rows_.fields();
    if (fields.size() != width_) {
      widths_.insert(width_ = fields.size());
      if (layout_.dialect.separator == ' ') refuse_empty_cell();
      if (widths_.size() > 1) other_width_.record(rows_.line_number(), rows_.line());
      if (layout_.named_width > 0 && width_ > layout_.named_width && !parse_number(fields.back()))
        past_header_.record(rows_.line_number(), rows_.line());
    }
    ragged_ |= rows_.padded_width() != first_padded_width_;
    if (width_ > 2 && !third_is_text_)
      third_is_text_ = !is_decimal(fields[2]) && !parse_number(fields[2]);
  }

  /// A run of blanks hides an empty cell, and a weight would move up to be a node.
  void refuse_empty_cell() const {
    const std::size_t count = std::ranges::max(layout_.columns) + 1;
    const bool here = has_gap(rows_.line(), count);
    const std::size_t usual = first_row_.fields.size();
    if (here == has_gap(first_row_.line, count) || (here ? width_ >= usual : width_ <= usual))
      return;
    fail(here ? rows_.line_number() : first_row_.line_number,
         "this row is short and has a gap, so a node may be missing; mend the line or start it "
         "with #");
  }

  Node node(std::string_view label, const char* side) {
    auto value = whole_number(label);
    if (bipartite_) {
      check_usable(label);
      return labels_.number_of_text(side + (value ? std::to_string(*value) : std::string(label)));
    }
    if (exact_ && !is_plain_integer(label)) value.reset();
    if (value && label.size() > 4) checks_.see_number(label, *value, rows_.line_number());
    return value ? labels_.number_of_integer(*value) : text_node(label);
  }

  void check_usable(std::string_view label) const {
    if (is_usable_label(label)) return;
    rows_.fail(fmt::format(
        "the label {} has a line break or control code; check the quotes and separators here",
        in_quotes(label)));
  }

  Node text_node(std::string_view label) {
    const Node next = labels_.count();
    const Node found = labels_.number_of_text(label);
    if (found != next) return found;
    check_usable(label);
    checks_.see_text(label, rows_.line_number());
    return found;
  }

  void read_comment(const Comment& comment) {
    if (comment.text.starts_with(isolated_mark)) {
      RowReader label(comment.text.substr(isolated_mark.size()), file_);
      if (label.next()) node(label.fields()[0], "");
      return;
    }
    if (comment.text.starts_with(class_mark)) {
      if (options_.classes == "class" || (options_.is_sample && !options_.classes.empty()))
        class_rows_.append(comment.text.substr(class_mark.size())) += '\n';
      return;
    }
    if (comment.line_number < first_row_.line_number) note_declared_size(comment);
    if (const auto cell = comment.text.substr(0, comment.text.find_first_of(" \t,;|"));
        is_missing_value(cell)) {
      fail(comment.line_number,
           fmt::format("{} is a spreadsheet's error, and no node; remove such rows",
                       in_quotes(cell)));
    }
    if (labels_.text_count() == 0 || comment.text.size() < 2 || comment.text[1] == ' ') return;
    // It is as wide as an edge, so it may be one.
    RowReader row(comment.text.substr(1), file_, layout_.dialect);
    if (!row.next() || row.fields().size() != first_row_.fields.size()) return;
    if (labels_.has_text(comment.text[0] + std::string(row.fields()[0]))) {
      fail(comment.line_number,
           "this could be a comment or an edge, as it starts with a node's label; put the label "
           "in double quotes, or remove the line");
    }
    table_.note_once("rows that start with # or % skipped as comments");
  }

  /// Published headers are not always right, so a shortfall is told and not refused.
  void note_declared_size(const Comment& comment) {
    RowReader row(comment.text.substr(1), file_);
    if (!row.next()) return;
    const Fields& words = row.fields();
    const bool snap = words.size() == 4 && words[0] == "Nodes:" && words[2] == "Edges:";
    const bool konect = words.size() == 3 && comment.line_number == 2 && comment.text[0] == '%';
    const std::int64_t declared =
        snap || konect ? parse_integer(words[snap ? 3 : 0]).value_or(0) : 0;
    if (declared <= static_cast<std::int64_t>(table_.edges.size())) return;
    table_.notes.push_back(fmt::format("line {} declares {}, but the file has {}: is it cut short?",
                                       comment.line_number, counted(declared, "edge"),
                                       with_commas(table_.edges.size())));
  }

  /// A header's words do not come back as nodes, and an edge's ends mostly do.
  void check_headings() {
    for (const SampledRow& heading : layout_.headings) {
      for (const std::size_t column : layout_.columns) {
        if (column >= heading.fields.size() || !labels_.has_text(heading.fields[column])) continue;
        fail(heading.line_number,
             heading_or_edge(heading.line, in_quotes(heading.fields[column]) + " is also a node"));
      }
    }
    const bool pandas = first_row_.line == "0,1";
    const auto is_word = [&](std::size_t column) {
      return labels_.has_text(first_row_.fields[column]) &&
             !parse_number(first_row_.fields[column]);
    };
    // The first row's ends are nodes 0 and 1. If no label at all recurs, nothing sets them apart.
    if (layout_.named_width > 0 || (!pandas && std::ranges::none_of(layout_.columns, is_word)) ||
        table_.edges[0].v != 1 || labels_.count() >= 2 * table_.edges.size()) {
      return;
    }
    for (const Edge& edge : std::span(table_.edges).subspan(1)) {
      if (edge.u < 2 || edge.v < 2) return;
    }
    if (pandas)
      return table_.note_once("\"0,1\" is read as an edge; if it is a header, set `header`");
    table_.doubt = InputError(file_, first_row_.line_number,
                              heading_or_edge(first_row_.line, "neither name occurs again"))
                       .what();
  }

  /// Rows of several widths may hold unquoted separators, or be a node's list of neighbours.
  void check_widths() const {
    const bool text_ends = checks_.has_words();
    const bool uneven = other_width_ && (ragged_ || layout_.dialect.separator == ' ');
    const Sighting& odd = layout_.named_width > 0 ? past_header_ : other_width_;
    const bool suspect =
        layout_.named_width > 0
            ? text_ends
            : uneven && (text_ends ? third_is_text_ : !third_is_text_ && widths_.size() > 2);
    if (!odd || !suspect) return;
    fail(odd.line_number,
         fmt::format("{} has another number of fields than the rows above; quote labels that hold "
                     "a separator, or if each row is one edge, name its ends with `columns`",
                     in_quotes(trim(odd.text))));
  }

  /// Some collections open with "NODES EDGES", or "NODES NODES EDGES".
  void refuse_size_line() const {
    const std::vector<std::string>& first = first_row_.fields;
    if (table_.edges.size() < 3 || labels_are_text()) return;
    const auto rest = static_cast<std::int64_t>(table_.edges.size() - 1);
    const std::int64_t nodes = parse_integer(first[0]).value_or(-1);
    const bool fits = first.size() == 2 ? nodes < rest : first.size() == 3 && first[0] == first[1];
    if (!fits || parse_integer(first.back()) != rest) return;
    for (const Edge& edge : std::span(table_.edges).subspan(1)) {
      if (std::max(edge.u, edge.v) > table_.edges[0].u) return;
    }
    fail(first_row_.line_number,
         heading_or_edge(first_row_.line, "it gives the counts of nodes and edges"));
  }

  bool labels_are_text() const { return bipartite_ || checks_.has_words(); }

  std::string_view file_;
  const ReadOptions& options_;
  Layout layout_;
  bool exact_;
  RowReader rows_;
  LabelIndex labels_;
  EdgeTable table_;
  bool bipartite_ = false;
  bool undirected_ = false;
  static constexpr std::size_t batch_size = 256;
  std::vector<std::pair<std::int64_t, std::int64_t>> batch_;

  SampledRow first_row_;
  std::size_t first_padded_width_ = 0;
  std::size_t width_ = 0;
  std::set<std::size_t> widths_;
  bool ragged_ = false;
  bool third_is_text_ = false;
  Sighting other_width_, past_header_;
  LabelChecks checks_;
  std::vector<std::size_t> zero_rows_;
  WeightColumn weights_;
  std::string class_rows_;
};

}  // namespace

bool is_marked_edge_list(std::string_view text) { return text.starts_with(exact_mark); }

EdgeTable parse_edge_list(std::string_view text, std::string_view file, const ReadOptions& options,
                          char separator) {
  const bool exact = is_marked_edge_list(text) && options.header != true && options.columns.empty();
  if (exact) return EdgeListReader(text, file, options, {}, true).read();
  const Dialect dialect = guess_dialect(text, file, separator);
  const bool guessing = !options.header && options.columns.empty();
  if (const auto lines = guessing ? transposed_edges(text, file, dialect) : std::nullopt) {
    EdgeTable table = EdgeListReader(*lines, file, {.header = false}, {{','}}, false).read();
    table.notes.emplace_back("two long rows, read with an edge in each column");
    return table;
  }
  return EdgeListReader(text, file, options, find_layout(text, file, options, dialect), false)
      .read();
}

}  // namespace cnrg
