#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/edge_table.hpp"

namespace cnrg {

/// Gathers a graph whose nodes are declared with ids, before or after the edges that use them.
/// Each `place` says where in the file something stands, for errors.
class DeclaredGraph {
 public:
  /// Any text is an id, even an empty one, and blanks at its ends count.
  using Id = std::optional<std::string_view>;
  using PlaceNamer = std::function<std::string(std::size_t place)>;

  /// Places are offsets in `text`.
  DeclaredGraph(std::string_view text, std::string_view file);
  explicit DeclaredGraph(PlaceNamer name_place) : name_place_(std::move(name_place)) {}

  /// `name` may be empty.
  void add_node(Id id, std::string_view name, std::size_t place);
  void add_edge(Id source, Id target, std::size_t place);
  void note(std::string_view note) { table_.note_once(note); }

  /// The labels are the names if every node has its own, and else the ids.
  EdgeTable finish() &&;

  [[noreturn]] void fail(std::size_t place, std::string_view what) const;
  /// Fails if `depth` is past the limit.
  void check_depth(std::size_t depth, std::size_t place) const;

 private:
  Node number(std::string_view id, std::size_t place);
  void resolve_undeclared();
  void make_labels_of_ids();

  PlaceNamer name_place_;
  EdgeTable table_;
  std::unordered_map<std::string, Node> numbers_;
  std::vector<std::string> names_;
  std::vector<std::size_t> first_uses_;
  std::vector<bool> declared_;
};

}  // namespace cnrg
