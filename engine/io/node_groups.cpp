#include "io/node_groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/archive.hpp"
#include "io/dialect.hpp"
#include "io/encoding.hpp"
#include "io/labels.hpp"
#include "io/look_alike.hpp"

namespace cnrg {
namespace {

constexpr std::string_view group_row_hint = "a row is a node and then its part, as in `alice 3`";

/// A node's parts, one for each level. It may end before the finest.
using PartPath = std::vector<std::string>;

std::string in_one_spelling(std::string_view cell) {
  const auto number = whole_number(cell);
  return number ? std::to_string(*number) : std::string(cell);
}

/// Whether the level `to` only joins whole parts of the level `from`.
bool only_joins(std::span<const PartPath> paths, std::size_t from, std::size_t to) {
  std::unordered_map<std::string_view, std::string_view> joined;
  return std::ranges::all_of(paths, [&](const PartPath& path) {
    return joined.try_emplace(path[from], path[to]).first->second == path[to];
  });
}

/// Louvain and nested block models list the finest level first. Read the other way, such a file
/// would have no second level at all.
bool has_finest_first(std::span<const PartPath> paths) {
  const std::size_t levels = paths[0].size();
  if (std::ranges::any_of(paths, [&](const PartPath& path) { return path.size() != levels; }))
    return false;
  for (std::size_t level = 1; level < levels; ++level) {
    if (!only_joins(paths, level - 1, level)) return false;
  }
  return !only_joins(paths, levels - 1, 0);
}

class GroupReader {
 public:
  GroupReader(std::string_view text, std::string_view file, std::span<const std::string> labels)
      : text_(text), file_(file), labels_(labels), dialect_(guess_dialect(text, file, 0)) {
    for (Node v = 0; v < labels.size(); ++v) nodes_.emplace(labels[v], v);
  }

  NodeGroups read() {
    std::vector<PartPath> paths = read_paths();
    const bool finest_first = has_finest_first(paths);
    note_levels(paths, finest_first);
    std::map<std::pair<Node, std::string_view>, Node> numbers;
    for (PartPath& path : paths) {
      if (finest_first) std::ranges::reverse(path);
      Node group = 0;
      for (const std::string& part : path) {
        const auto [at, added] = numbers.try_emplace({group, part}, groups_.parents.size());
        if (added) groups_.parents.push_back(group);
        group = at->second;
      }
      groups_.of_node.push_back(group);
    }
    return std::move(groups_);
  }

 private:
  Node node_of(std::string_view cell) const {
    auto found = nodes_.find(cell);
    if (found == nodes_.end()) found = nodes_.find(in_one_spelling(cell));
    return found == nodes_.end() ? no_node : found->second;
  }

  void note_levels(std::span<const PartPath> paths, bool finest_first) {
    const std::size_t levels = std::ranges::max(paths, {}, &PartPath::size).size();
    const std::size_t whole = std::ranges::count(paths, levels, &PartPath::size);
    if (levels > 1)
      groups_.notes.push_back(fmt::format(
          "read as a hierarchy of {} levels, the {} first{}", levels,
          finest_first ? "finest" : "coarsest",
          whole == paths.size() ? ""
                                : ", with fewer for " + counted(paths.size() - whole, "node")));
    for (std::size_t level = 0; level < levels; ++level) {
      std::set<std::string_view> names;
      for (const PartPath& path : paths) {
        if (level < path.size()) names.insert(path[level]);
      }
      EdgeTable parts{{names.begin(), names.end()}, {}, {}};
      note_look_alikes(parts, "parts");
      groups_.notes.insert(groups_.notes.end(), parts.notes.begin(), parts.notes.end());
    }
  }

  /// The first column from `start` on that names every node.
  std::optional<std::size_t> node_column(std::size_t start) const {
    constexpr std::size_t widest = 16;
    std::vector<std::vector<bool>> named(widest, std::vector<bool>(labels_.size()));
    for (RowReader rows(text_, file_, dialect_); rows.next();) {
      for (std::size_t column = start; column < std::min(widest, rows.fields().size()); ++column) {
        if (const Node v = node_of(rows.fields()[column]); v != no_node) named[column][v] = true;
      }
    }
    const auto found = std::ranges::find_if(named, [](const std::vector<bool>& nodes) {
      return std::ranges::count(nodes, false) == 0;
    });
    if (found == named.end()) return std::nullopt;
    return found - named.begin();
  }

  /// pandas and R put the rows' numbers first, under no name, and those may well be nodes too.
  bool has_row_numbers() const {
    RowReader rows(text_, file_, dialect_);
    if (!rows.next() || rows.fields().size() < 2) return false;
    const std::size_t width = rows.fields().size();
    const bool unnamed = rows.fields()[0].empty();
    while (rows.next()) {
      const Fields& cells = rows.fields();
      if (cells.size() < 3 || (!unnamed && rows.padded_width() != width + 1) ||
          !whole_number(cells[0]))
        return false;
    }
    return true;
  }

  static PartPath path_in(const RowReader& rows, std::size_t start, std::size_t column) {
    Fields cells = rows.fields();
    cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(column));
    cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(start));
    const auto is_gap = [](std::string_view cell) {
      return cell.empty() || is_missing_value(cell);
    };
    while (!cells.empty() && is_gap(cells.back())) cells.pop_back();
    while (!cells.empty() && cells[0].empty() && column > start) cells.erase(cells.begin());
    if (rows.has_bad_quote()) rows.fail("a quote is not closed");
    if (cells.empty() || std::ranges::any_of(cells, is_gap))
      rows.fail(fmt::format("the node {} has no part in {}; {}", in_quotes(rows.fields()[column]),
                            in_quotes(rows.line()), group_row_hint));
    PartPath path;
    for (const std::string_view cell : cells) {
      if (!path.empty() && is_numeric(cell) && !whole_number(cell) && !parse_integer(cell))
        rows.fail(
            fmt::format("{} seems to be a weight and not a part; keep only the columns with "
                        "the node and its parts",
                        in_quotes(cell)));
      path.push_back(in_one_spelling(cell));
    }
    return path;
  }

  std::vector<PartPath> read_paths() {
    const auto later = has_row_numbers() ? node_column(1) : std::nullopt;
    const std::size_t start = later ? 1 : 0;
    const std::size_t column = later ? *later : node_column(0).value_or(0);
    if (later) groups_.notes.emplace_back("the first column skipped, as it numbers the rows");
    std::vector<PartPath> paths(labels_.size());
    std::vector<std::size_t> lines(labels_.size());
    std::size_t others = 0;
    RowReader rows(text_, file_, dialect_);
    if (later) rows.next();
    while (rows.next()) {
      const Node v = column < rows.fields().size() ? node_of(rows.fields()[column]) : no_node;
      if (v == no_node) {
        ++others;
        continue;
      }
      PartPath path = path_in(rows, start, column);
      if (lines[v] != 0 && path != paths[v])
        rows.fail(
            fmt::format("the node {} has another part on line {}; parts cannot overlap, and {}",
                        in_quotes(labels_[v]), lines[v], group_row_hint));
      paths[v] = std::move(path);
      lines[v] = rows.line_number();
    }
    refuse_missing(lines);
    if (others > 0)
      groups_.notes.push_back(counted(others, "row") + " skipped for naming no node of the graph");
    return paths;
  }

  void refuse_missing(std::span<const std::size_t> lines) const {
    std::vector<std::string> some;
    for (Node v = 0; v < lines.size() && some.size() < 3; ++v) {
      if (lines[v] == 0) some.push_back(in_quotes(labels_[v]));
    }
    if (some.empty()) return;
    const auto missing = static_cast<std::size_t>(std::ranges::count(lines, 0));
    throw InputError(fmt::format("{}: the partition misses {} of the graph's {}: {}{}; {}", file_,
                                 with_commas(missing), counted(lines.size(), "node"),
                                 join(some, ", "), missing > some.size() ? " and more" : "",
                                 group_row_hint));
  }

  std::string_view text_;
  std::string_view file_;
  std::span<const std::string> labels_;
  Dialect dialect_;
  std::unordered_map<std::string_view, Node> nodes_;
  NodeGroups groups_;
};

}  // namespace

NodeGroups parse_node_groups(std::string bytes, const std::filesystem::path& file,
                             std::span<const std::string> labels) {
  const std::string shown = file.string();
  return GroupReader(decode_text(unpack(std::move(bytes), file).bytes, shown).text, shown, labels)
      .read();
}

}  // namespace cnrg
