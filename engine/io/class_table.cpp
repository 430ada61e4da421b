#include "io/class_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/dialect.hpp"
#include "io/headings.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

class ClassTable {
 public:
  ClassTable(EdgeTable& table, std::string_view text, std::string_view file)
      : table_(table), file_(file) {
    for (Node v = 0; v < table.labels.size(); ++v) numbers_.emplace(table.labels[v], v);
    Dialect dialect = guess_dialect(text, file, 0);
    dialect.hashtags = std::ranges::any_of(table.labels, starts_with_hashtag);
    for (RowReader rows(text, file, dialect); rows.next();) {
      if (rows.has_bad_quote()) rows.fail("a quoted name must close just before a separator");
      rows_.push_back(
          {rows.line_number(), rows.line(), {rows.fields().begin(), rows.fields().end()}});
    }
  }

  void read(std::string_view column) {
    if (rows_.empty())
      throw InputError(
          fmt::format("{}: no classes; it needs a node and its class in each row", file_));
    skip_titles();
    const bool header = take_header(column);
    table_.classes.assign(table_.labels.size(), "");
    std::vector<const SampledRow*> unknown;
    for (const SampledRow& row : std::span(rows_).subspan(header ? 1 : 0)) {
      if (row.fields.size() > width_ || row.fields.size() <= columns_[0] ||
          (row.fields.size() < 2 && &row == rows_.data()))
        fail(row, fmt::format("expected a node and its class, but found {}; quote names that hold "
                              "a separator, or head the right column \"class\"",
                              in_quotes(trim(row.line))));
      const Node v = number_of(row.fields[columns_[0]]);
      if (v == no_node) unknown.push_back(&row);
      if (v == no_node || row.fields.size() <= columns_[1]) continue;
      const std::string& name = row.fields[columns_[1]];
      if (!table_.classes[v].empty() && table_.classes[v] != name)
        fail(row, fmt::format("the node {} has two classes, {} and {}; keep one",
                              in_quotes(table_.labels[v]), in_quotes(table_.classes[v]),
                              in_quotes(name)));
      table_.classes[v] = name;
    }
    if (unknown.empty()) return;
    fail(*unknown[0],
         fmt::format("the graph has no node {}{}; remove such rows, or see that both files name "
                     "the nodes alike",
                     in_quotes(unknown[0]->fields[columns_[0]]),
                     unknown.size() > 1
                         ? fmt::format(", nor those of {}", counted(unknown.size() - 1, "more row"))
                         : ""));
  }

 private:
  [[noreturn]] void fail(const SampledRow& row, std::string_view what) const {
    throw InputError(file_, row.line_number, what);
  }

  Node number_of(const std::string& label) const {
    auto found = numbers_.find(label);
    if (const auto value = whole_number(label); value && found == numbers_.end())
      found = numbers_.find(std::to_string(*value));
    return found == numbers_.end() ? no_node : found->second;
  }

  void skip_titles() {
    const auto is_title = [&](const SampledRow& row) {
      return row.fields.size() == 1 && number_of(row.fields[0]) == no_node;
    };
    const auto first = std::ranges::find_if_not(rows_, is_title);
    if (first == rows_.end() || first->fields.size() < 2) return;
    for (const SampledRow& row : std::span(rows_.begin(), first)) note_heading(row);
    rows_.erase(rows_.begin(), first);
  }

  void note_heading(const SampledRow& row) {
    table_.notes.push_back("of the classes, " + heading_note(row.line_number, row.line));
  }

  std::size_t nodes_in(std::size_t column) const {
    return std::ranges::count_if(rows_, [&](const SampledRow& row) {
      return column < row.fields.size() && number_of(row.fields[column]) != no_node;
    });
  }

  /// A header names no node, and its name for the classes is no class.
  bool take_header(std::string_view column) {
    std::vector<std::string> names = rows_[0].fields;
    if (rows_.size() < 2 || names.size() < 2) return false;
    // R leaves the column of row names out.
    if (rows_[1].fields.size() == names.size() + 1) names.emplace(names.begin());
    const std::size_t first = names.size() > 2 && names[0].empty() ? 1 : 0;
    const auto named = chosen_ends(names, std::vector<std::string>(2, std::string(column)));
    const EndColumns found{named && (*named)[0] == first ? first + 1 : first,
                           named ? (*named)[0] : first + 1};
    const auto repeats = [&](const SampledRow& row) {
      return found[1] < row.fields.size() && row.fields[found[1]] == names[found[1]];
    };
    if (found[0] >= names.size() ||
        (!named && (names.size() > first + 2 || number_of(names[first]) != no_node ||
                    is_numeric(names[first]))) ||
        std::ranges::any_of(std::span(rows_).subspan(1), repeats) ||
        (number_of(names[found[0]]) != no_node && !is_key_name(names[found[0]])))
      return false;
    columns_ = found;
    width_ = names.size();
    if (!named && nodes_in(found[0]) == 0 && nodes_in(found[1]) > 0)
      std::swap(columns_[0], columns_[1]);
    note_heading(rows_[0]);
    return true;
  }

  EdgeTable& table_;
  std::string_view file_;
  std::unordered_map<std::string_view, Node> numbers_;
  std::vector<SampledRow> rows_;
  EndColumns columns_{0, 1};  // of the node and of the class
  std::size_t width_ = 2;
};

}  // namespace

void read_class_table(EdgeTable& table, std::string_view text, std::string_view file,
                      std::string_view column) {
  ClassTable(table, text, file).read(column);
}

}  // namespace cnrg
