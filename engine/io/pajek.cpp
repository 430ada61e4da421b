// Pajek: `*Vertices N`, then sections of edges as pairs, as lists or as a matrix. Infomap leaves
// out N, and then numbers the vertices as it likes.

#include <fmt/format.h>

#include <unordered_map>

#include "core/text.hpp"
#include "io/entities.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"
#include "io/rows.hpp"
#include "io/weights.hpp"

namespace cnrg {
namespace {

/// A vertex's label. igraph puts a backslash before a quote or a backslash in it.
std::string vertex_label(const RowReader& row) {
  const std::string_view line = trim(row.line());
  if (line.find('\\') == std::string_view::npos) return std::string(row.fields()[1]);
  const std::size_t start = line.find_first_not_of(" \t", line.find_first_of(" \t"));
  const bool escaped = start < line.size() && line[start] == '"';
  const std::size_t end = escaped ? closing_quote(line, start) : std::string_view::npos;
  if (end == std::string_view::npos) return std::string(row.fields()[1]);
  std::string label;
  for (std::size_t at = start + 1; at < end; ++at) {
    if (line[at] == '\\' && at + 1 < end && (line[at + 1] == '"' || line[at + 1] == '\\')) ++at;
    label += line[at];
  }
  return std::string(trim_label(label));
}

class PajekReader {
 public:
  PajekReader(std::string_view text, std::string_view file, const ReadOptions& options)
      : options_(options), rows_(text, file), node_limit_(declared_nodes_limit(text)) {}

  EdgeTable read() && {
    while (rows_.next()) {
      if (rows_.fields()[0].starts_with('*')) {
        close_section();
        open_section(lower_case(rows_.fields()[0]));
      } else {
        read_row();
      }
    }
    close_section();
    if (!free_numbers_) add_numbered_labels(table_, node_count_.value_or(0));
    if (!has_weights_) table_.weights.clear();
    if (first_mode_ > 0) table_.note_once(sides_ignored);
    for (Node v = 0; options_.bipartite && first_mode_ > 0 && v < *node_count_; ++v)
      table_.sides.push_back(v < first_mode_ ? Side::left : Side::right);
    if (!table_.classes.empty() && table_.classes.size() != table_.labels.size())
      rows_.fail("the partition needs one number for each vertex");
    if (adopt_names(table_, std::move(names_)) || free_numbers_) order_labels(table_);
    return std::move(table_);
  }

 private:
  enum class Section { none, description, vertices, pairs, lists, matrix, classes, other_data };

  void open_section(const std::string& name) {
    if (name == "*partition" && lower_case(options_.classes) == "partition" &&
        table_.classes.empty()) {
      section_ = Section::classes;
    } else if (name == "*partition" || name == "*vector" || name == "*permutation" ||
               name == "*cluster") {
      section_ = Section::other_data;
    } else if (name == "*network") {
      section_ = Section::none;
    } else if (name == "*description") {
      section_ = Section::description;
    } else if (name == "*vertices") {
      if (section_ != Section::other_data && section_ != Section::classes) open_vertices();
    } else if (!node_count_) {
      rows_.fail("expected `*Vertices N` first; if this is not a Pajek file, set `format`");
    } else if (name == "*arcs" || name == "*edges" || name == "*links") {
      section_ = Section::pairs;
    } else if (name == "*arcslist" || name == "*edgeslist") {
      section_ = Section::lists;
    } else if (name == "*matrix") {
      section_ = Section::matrix;
      cells_read_ = 0;
    } else {
      rows_.fail(
          fmt::format("unknown section {}; use *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix",
                      in_quotes(name)));
    }
    directed_ = name.starts_with("*arcs") || (name == "*matrix" && first_mode_ == 0);
  }

  void open_vertices() {
    if (node_count_) rows_.fail("a second network starts here; keep one in the file");
    free_numbers_ = rows_.fields().size() == 1;
    node_count_ = free_numbers_ ? 0 : rows_.whole(1, "the vertex count", 0, node_limit_);
    if (rows_.fields().size() > 2)
      first_mode_ = rows_.whole(2, "the first mode's size", 0, *node_count_);
    section_ = Section::vertices;
  }

  void close_section() const {
    if (section_ == Section::matrix && cells_read_ < matrix_cells())
      rows_.fail("the matrix ends early; get the file again");
  }

  std::size_t matrix_width() const { return *node_count_ - first_mode_; }
  std::size_t matrix_cells() const {
    return (first_mode_ > 0 ? first_mode_ : *node_count_) * matrix_width();
  }

  Node vertex(std::size_t field) {
    // In a list, a minus marks a negative tie.
    const bool negative = section_ == Section::lists && rows_.fields()[field].starts_with('-');
    if (negative && options_.weights.empty()) table_.note_once("signs ignored");
    const std::size_t sign = negative ? 1 : 0;
    if (free_numbers_)
      return free_vertex(rows_.whole(field, "a vertex", 0, std::size_t{1} << 62, sign));
    return static_cast<Node>(rows_.whole(field, "a vertex", 1, *node_count_, sign) - 1);
  }

  Node free_vertex(std::size_t number) {
    const auto [entry, added] = numbered_.try_emplace(number, static_cast<Node>(*node_count_));
    if (!added) return entry->second;
    if (section_ != Section::vertices && !names_.empty())
      rows_.fail(fmt::format("vertex {} is not listed under `*Vertices`; add it", number));
    table_.labels.push_back(std::to_string(number));
    return static_cast<Node>((*node_count_)++);
  }

  /// An edge without a weight has 1.
  void add_edge(Node u, Node v, std::string_view weight = "") {
    if (!directed_ && options_.directed) table_.undirected_rows.push_back(table_.edges.size());
    if (!options_.weights.empty()) {
      const auto value = parse_weight(weight.empty() ? "1" : weight);
      if (!value) rows_.fail(not_a_weight(weight));
      table_.weights.push_back(*value);
      has_weights_ |= !weight.empty();
    }
    table_.edges.push_back({u, v});
    if (directed_) table_.note_once(directions_ignored);
  }

  void read_row() {
    const Fields& fields = rows_.fields();
    // `2:` says which of several relations a row belongs to.
    const std::size_t first = fields[0].ends_with(':') ? 1 : 0;
    switch (section_) {
      case Section::none:
        rows_.fail("expected `*Vertices N`; if this is not a Pajek file, set `format`");
      case Section::vertices: {
        const Node v = vertex(0);
        if (v >= names_.size()) names_.resize(v + 1);
        if (!names_[v].empty())
          rows_.fail("this vertex is listed twice; is `*Edges` missing above?");
        if (fields.size() > 1) names_[v] = vertex_label(rows_);
        break;
      }
      case Section::pairs: {
        const Node u = vertex(first);
        add_edge(u, vertex(first + 1), fields.size() > first + 2 ? fields[first + 2] : "");
        if (fields.size() > first + 2) table_.note_once(weights_ignored);
        break;
      }
      case Section::lists:
        for (std::size_t field = first + 1; field < fields.size(); ++field) {
          const Node u = vertex(first);
          add_edge(u, vertex(field), fields[field].starts_with('-') ? "-1" : "");
        }
        break;
      case Section::matrix:
        for (const std::string_view field : fields) read_cell(field);
        break;
      case Section::classes:
        table_.classes.emplace_back(fields[0]);
        break;
      case Section::description:
      case Section::other_data:
        break;
    }
  }

  void read_cell(std::string_view field) {
    const auto value = parse_number(field);
    if (!value) rows_.fail("a matrix holds numbers, not " + in_quotes(field));
    if (cells_read_ == matrix_cells()) rows_.fail("the matrix is larger than `*Vertices` says");
    const std::size_t cell = cells_read_++;
    if (*value == 0) return;
    add_edge(Node(cell / matrix_width()), Node(first_mode_ + cell % matrix_width()), field);
    if (*value != 1) table_.note_once(weights_ignored);
  }

  const ReadOptions& options_;
  RowReader rows_;
  std::size_t node_limit_;
  EdgeTable table_;
  std::vector<std::string> names_;
  std::optional<std::size_t> node_count_;
  bool free_numbers_ = false;
  std::unordered_map<std::size_t, Node> numbered_;
  std::size_t first_mode_ = 0;  // in a two-mode network, how many vertices are rows
  Section section_ = Section::none;
  bool directed_ = false;
  bool has_weights_ = false;
  std::size_t cells_read_ = 0;
};

}  // namespace

bool is_pajek(const Opening& opening) {
  return opening.starts_with({"*vertices", "*network", "*description"});
}

EdgeTable parse_pajek(std::string_view text, std::string_view file, const ReadOptions& options) {
  return PajekReader(text, file, options).read();
}

}  // namespace cnrg
