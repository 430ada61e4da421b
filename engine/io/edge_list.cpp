#include "io/edge_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"
#include "io/layout.hpp"
#include "io/look_alike.hpp"
#include "io/read.hpp"

namespace cnrg {
namespace {

constexpr std::string_view isolated_mark = "# isolated node: ";
/// Opens a list with text labels that we wrote, so that reading it back takes no guess.
constexpr std::string_view exact_mark = "# edges between exact labels, with no header\n";

/// As data frames, databases and spreadsheets write one.
bool is_missing_value(std::string_view label) {
  static constexpr std::array<std::string_view, 18> marks{
      "na",  "nan",  "n/a",      "<na>", "null",  "none",    "-",       "?",      "\\n",
      "inf", "-inf", "infinity", "#n/a", "#ref!", "#value!", "#div/0!", "#name?", "#num!"};
  return label.size() <= 8 && std::ranges::count(marks, lower_case(label)) > 0;
}

/// As in 1.23457E+11, which is all that a spreadsheet keeps of a long id.
bool is_rounded_id(std::string_view label) {
  const std::size_t mark = label.find("E+");
  if (mark == std::string_view::npos || label.find_first_not_of("0123456789.,") != mark)
    return false;
  const std::int64_t exponent = parse_integer(label.substr(mark + 2)).value_or(0);
  return exponent >= 11 && exponent >= static_cast<std::int64_t>(mark);
}

/// Whether one of the first `count` cells would be empty if each single blank were a separator.
bool has_gap(std::string_view line, std::size_t count) {
  for (; count > 0 && !line.empty(); --count) {
    const std::size_t end = std::min(line.find_first_of(" \t"), line.size() - 1);
    if (line[0] == ' ' || line[0] == '\t') return true;
    line.remove_prefix(end + 1);
  }
  return false;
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
        labels_(text.size() / 2) {}

  EdgeTable read() && {
    for (const SampledRow& heading : layout_.headings) {
      rows_.next();
      table_.notes.push_back(fmt::format("line {} skipped as a heading: {}", heading.line_number,
                                         in_quotes(trim(heading.line))));
    }
    while (rows_.next()) {
      read_row();
      read_plain_rows();
      if (table_.edges.size() >= graph_size_limit) rows_.fail("a graph has at most 2^30 edges");
    }
    for (const Comment& comment : rows_.comments()) read_comment(comment);
    if (!exact_) {
      if (!options_.header && !table_.edges.empty()) check_headings();
      if (options_.columns.empty()) check_widths();
      check_labels();
    }
    if (!widths_.empty() && *widths_.rbegin() > 2)
      table_.notes.emplace_back("other columns, such as weights, ignored");
    std::move(labels_).finish(table_);
    if (word_count_ > 0 && !exact_) {
      if (const auto note = note_on_look_alikes(table_.labels)) table_.notes.push_back(*note);
    }
    if (!options_.header && layout_.headings.empty()) refuse_size_line();
    return std::move(table_);
  }

 private:
  /// Something seen on the way, whose meaning depends on the rest of the file.
  struct Sighting {
    std::size_t line_number = 0;
    std::string text;

    explicit operator bool() const { return line_number > 0; }
  };

  void sight(Sighting& sighting, std::string_view text) const {
    if (!sighting) sighting = {rows_.line_number(), std::string(text)};
  }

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
    const Node u = node(fields[from], "L");
    table_.edges.push_back({u, node(fields[to], "R")});
  }

  /// After a row of two fields, rows of two plain numbers need none of the checks above.
  void read_plain_rows() {
    if (bipartite_ || width_ != 2 || first_padded_width_ != 2 || layout_.columns[0] != 0) return;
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
    }
    if (bipartite_) table_.notes.emplace_back("bipartite: the two sides are labelled L and R");
  }

  void note_width() {
    const Fields& fields = rows_.fields();
    if (fields.size() != width_) {
      widths_.insert(width_ = fields.size());
      if (layout_.dialect.separator == ' ') refuse_empty_cell();
      if (widths_.size() > 1) sight(other_width_, rows_.line());
      if (layout_.named_width > 0 && width_ > layout_.named_width && !parse_number(fields.back()))
        sight(past_header_, rows_.line());
    }
    ragged_ |= rows_.padded_width() != first_padded_width_;
    if (width_ > 2 && !third_is_text_) third_is_text_ = !parse_number(fields[2]);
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
    if (value && label.size() > 4) {
      if (label.ends_with(".000")) sight(thousand_, label);
      if (*value >= 100'000'000'000 && is_rounded_id(label)) sight(rounded_, label);
    }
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
    if (is_rounded_id(label)) sight(rounded_, label);
    if (label.find_first_not_of("0123456789") == std::string_view::npos) return found;
    if (is_missing_value(label)) {
      sight(missing_, label);
    } else {
      sight(word_, label);
      ++word_count_;
    }
    if (label.size() > 4 && label[label.size() - 4] == '.' && parse_number(label))
      sight(fraction_, label);
    return found;
  }

  void read_comment(const Comment& comment) {
    if (comment.text.starts_with(isolated_mark)) {
      RowReader label(comment.text.substr(isolated_mark.size()), file_);
      if (label.next()) node(label.fields()[0], "");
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
    // "#python,#rust" is an edge in a network of hashtags.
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
    const auto is_word = [&](std::size_t column) {
      return labels_.has_text(first_row_.fields[column]) &&
             !parse_number(first_row_.fields[column]);
    };
    // The first row's ends are nodes 0 and 1. If no label at all recurs, nothing sets them apart.
    if (layout_.named_width > 0 || std::ranges::none_of(layout_.columns, is_word) ||
        table_.edges[0].v != 1 || labels_.count() >= 2 * table_.edges.size()) {
      return;
    }
    for (const Edge& edge : std::span(table_.edges).subspan(1)) {
      if (edge.u < 2 || edge.v < 2) return;
    }
    table_.doubt = InputError(file_, first_row_.line_number,
                              heading_or_edge(first_row_.line, "neither name occurs again"))
                       .what();
  }

  /// Rows of several widths may hold unquoted separators, or be a node's list of neighbours.
  void check_widths() const {
    const bool text_ends = word_count_ > 0;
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

  void check_labels() {
    if (rounded_) {
      fail(rounded_.line_number,
           fmt::format("{} is an id that a spreadsheet has rounded, so nodes would be fused; save "
                       "the ids as text",
                       in_quotes(rounded_.text)));
    }
    if (thousand_ && fraction_) {
      fail(thousand_.line_number,
           fmt::format("beside {}, the point in {} may group thousands; write the ids without it",
                       in_quotes(fraction_.text), in_quotes(thousand_.text)));
    }
    if (missing_ && word_count_ == 0) {
      fail(missing_.line_number,
           fmt::format("{} among numbered nodes is a missing value; remove such rows",
                       in_quotes(missing_.text)));
    }
    if (missing_) {
      table_.notes.push_back(fmt::format("{} on line {} is read as a node, not as a missing value",
                                         in_quotes(missing_.text), missing_.line_number));
    }
    if (word_ && labels_.text_count() * 2 < labels_.count()) {
      table_.notes.push_back(fmt::format("most nodes are whole numbers, but line {} has {}",
                                         word_.line_number, in_quotes(word_.text)));
    }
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

  bool labels_are_text() const { return bipartite_ || word_count_ > 0; }

  std::string_view file_;
  const ReadOptions& options_;
  Layout layout_;
  bool exact_;
  RowReader rows_;
  LabelIndex labels_;
  EdgeTable table_;
  bool bipartite_ = false;
  static constexpr std::size_t batch_size = 256;
  std::vector<std::pair<std::int64_t, std::int64_t>> batch_;

  SampledRow first_row_;
  std::size_t first_padded_width_ = 0;
  std::size_t width_ = 0;
  std::set<std::size_t> widths_;
  bool ragged_ = false;
  bool third_is_text_ = false;
  std::size_t word_count_ = 0;
  Sighting other_width_, past_header_, word_, missing_, rounded_, thousand_, fraction_;
};

}  // namespace

namespace {

/// Whether a reader that has to guess at format, header and numbers finds just this graph.
bool is_guessed_rightly(std::string_view text, const Multigraph& graph,
                        std::span<const std::string> labels) {
  try {
    const EdgeTable table = parse_graph(text, "graph.txt");
    if (!table.notes.empty() || !table.doubt.empty() || table.labels.size() != labels.size())
      return false;
    auto read = table.edges.begin();
    for (const auto [u, v, multiplicity] : graph.edges()) {
      for (std::uint32_t copy = 0; copy < multiplicity; ++copy, ++read) {
        if (read == table.edges.end() || table.labels[read->u] != labels[u] ||
            table.labels[read->v] != labels[v])
          return false;
      }
    }
    return std::set<std::string_view>(labels.begin(), labels.end()) ==
           std::set<std::string_view>(table.labels.begin(), table.labels.end());
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

bool is_marked_edge_list(std::string_view text) { return text.starts_with(exact_mark); }

EdgeTable parse_edge_list(std::string_view text, std::string_view file, const ReadOptions& options,
                          char separator) {
  const bool exact = is_marked_edge_list(text) && options.header != true && options.columns.empty();
  if (exact) return EdgeListReader(text, file, options, {}, true).read();
  const Dialect dialect = separator != 0 ? Dialect{separator} : guess_dialect(text, file);
  return EdgeListReader(text, file, options, find_layout(text, file, options, dialect), false)
      .read();
}

std::string format_edge_list(const Multigraph& graph, std::span<const std::string> labels) {
  std::vector<std::string> names;
  for (Node v = 0; v < graph.simple().node_count(); ++v)
    names.push_back(as_field(label_of(v, labels)));
  std::string text;
  for (const auto [u, v, multiplicity] : graph.edges()) {
    const std::string line = names[u] + ' ' + names[v] + '\n';
    for (std::uint32_t copy = 0; copy < multiplicity; ++copy) text += line;
  }
  for (Node v = 0; v < names.size(); ++v) {
    if (graph.simple().degree(v) == 0) text.append(isolated_mark).append(names[v]) += '\n';
  }
  // Some other programs stumble over the mark, so it is there only when it is needed.
  const bool plain =
      std::ranges::all_of(labels, is_plain_integer) || is_guessed_rightly(text, graph, labels);
  return plain ? text : std::string(exact_mark) + text;
}

}  // namespace cnrg
