#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/edge_table.hpp"

namespace cnrg {

/// Gathers a graph whose nodes are declared with ids, before or after the edges that use them.
/// Each `offset` is a place in the text, for errors.
class DeclaredGraph {
 public:
  DeclaredGraph(std::string_view text, std::string_view file) : text_(text), file_(file) {}

  /// `name` may be empty.
  void add_node(std::string_view id, std::string_view name, std::size_t offset);
  void add_edge(std::string_view source, std::string_view target, std::size_t offset);
  void note(std::string_view note) { table_.note_once(note); }

  /// The labels are the names if every node has its own, and else the ids.
  EdgeTable finish() &&;

  [[noreturn]] void fail(std::size_t offset, std::string_view what) const;
  /// Fails if `depth` is past the limit.
  void check_depth(std::size_t depth, std::size_t offset) const;

 private:
  Node number(std::string_view id, std::size_t offset);

  std::string_view text_;
  std::string_view file_;
  EdgeTable table_;
  std::unordered_map<std::string, Node> numbers_;
  std::vector<std::string> names_;
  std::vector<std::size_t> first_uses_;
  std::vector<bool> declared_;
};

}  // namespace cnrg
