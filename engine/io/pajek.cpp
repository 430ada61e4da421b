// Pajek: `*Vertices N`, then sections of edges as pairs, as lists or as a matrix.

#include <fmt/core.h>

#include "core/text.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"
#include "io/rows.hpp"

namespace cnrg {
namespace {

class PajekReader {
 public:
  PajekReader(std::string_view text, std::string_view file)
      : rows_(text, file), node_limit_(declared_nodes_limit(text)) {}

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
    add_numbered_labels(table_, node_count_.value_or(0));
    if (adopt_names(table_, std::move(names_))) order_labels(table_);
    return std::move(table_);
  }

 private:
  enum class Section { none, vertices, pairs, lists, matrix, other_data };

  void open_section(const std::string& name) {
    if (name == "*partition" || name == "*vector" || name == "*permutation" || name == "*cluster") {
      section_ = Section::other_data;
    } else if (name == "*network") {
      section_ = Section::none;
    } else if (name == "*vertices") {
      if (section_ != Section::other_data) open_vertices();
    } else if (!node_count_) {
      rows_.fail("expected `*Vertices N` first; if this is not a Pajek file, set `format`");
    } else if (name == "*arcs" || name == "*edges") {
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
    node_count_ = rows_.whole(1, "the vertex count", 0, node_limit_);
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

  Node vertex(std::size_t field) const {
    return static_cast<Node>(rows_.whole(field, "a vertex", 1, *node_count_) - 1);
  }

  void add_edge(Node u, Node v) {
    table_.edges.push_back({u, v});
    if (directed_) table_.note_once(directions_ignored);
  }

  void read_row() {
    const Fields& fields = rows_.fields();
    switch (section_) {
      case Section::none:
        rows_.fail("expected `*Vertices N`; if this is not a Pajek file, set `format`");
      case Section::vertices: {
        const Node v = vertex(0);
        if (v >= names_.size()) names_.resize(v + 1);
        if (!names_[v].empty())
          rows_.fail("this vertex is listed twice; is `*Edges` missing above?");
        if (fields.size() > 1) names_[v] = fields[1];
        break;
      }
      case Section::pairs: {
        const Node u = vertex(0);
        add_edge(u, vertex(1));
        if (fields.size() > 2) table_.note_once(weights_ignored);
        break;
      }
      case Section::lists:
        for (std::size_t field = 1; field < fields.size(); ++field)
          add_edge(vertex(0), vertex(field));
        break;
      case Section::matrix:
        for (const std::string_view field : fields) read_cell(field);
        break;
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
    add_edge(Node(cell / matrix_width()), Node(first_mode_ + cell % matrix_width()));
    if (*value != 1) table_.note_once(weights_ignored);
  }

  RowReader rows_;
  std::size_t node_limit_;
  EdgeTable table_;
  std::vector<std::string> names_;
  std::optional<std::size_t> node_count_;
  std::size_t first_mode_ = 0;  // in a two-mode network, how many vertices are rows
  Section section_ = Section::none;
  bool directed_ = false;
  std::size_t cells_read_ = 0;
};

}  // namespace

EdgeTable parse_pajek(std::string_view text, std::string_view file) {
  return PajekReader(text, file).read();
}

}  // namespace cnrg
