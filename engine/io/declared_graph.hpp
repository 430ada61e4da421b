#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/edge_table.hpp"
#include "io/read_options.hpp"

namespace cnrg {

/// Gathers a graph whose nodes are declared with ids, before or after the edges that use them.
/// Each `place` says where in the file something stands, for errors.
class DeclaredGraph {
 public:
  /// Any text is an id, even an empty one, and blanks at its ends count.
  using Id = std::optional<std::string_view>;
  using PlaceNamer = std::function<std::string(std::size_t place)>;

  /// Places are offsets in `text`.
  DeclaredGraph(std::string_view text, std::string_view file, const ReadOptions& options);
  DeclaredGraph(PlaceNamer name_place, const ReadOptions& options)
      : name_place_(std::move(name_place)), options_(options) {}

  /// Otherwise a reader need not offer any attribute.
  bool wants_attributes() const { return options_.keeps_more(); }
  /// Of the node or edge that is added next. A later offer of the same name replaces an earlier.
  void offer_to_node(std::string_view name, std::string_view value);
  void offer_to_edge(std::string_view name, std::string_view value);

  /// `name` may be empty.
  void add_node(Id id, std::string_view name, std::size_t place);
  /// `directed` is empty if the file does not say.
  void add_edge(Id source, Id target, std::optional<bool> directed, std::size_t place);
  void note(std::string_view note) { table_.note_once(note); }

  /// The labels are the names if every node has its own, and else the ids.
  EdgeTable finish() &&;

  [[noreturn]] void fail(std::size_t place, std::string_view what) const;
  /// Fails if `depth` is past the limit.
  void check_depth(std::size_t depth, std::size_t place) const;

 private:
  /// The value of the attribute that has suited best so far.
  struct Offer {
    int rank = 0;
    std::string value;

    void consider(int its_rank, std::string_view its_value) {
      if (its_rank > 0 && its_rank >= rank) *this = {its_rank, std::string(its_value)};
    }
  };

  Node number(std::string_view id, std::size_t place);
  void settle_sides();
  void resolve_undeclared();
  void make_labels_of_ids();

  PlaceNamer name_place_;
  const ReadOptions& options_;
  Offer class_, side_, weight_;
  std::vector<std::string> sides_;  // by node, as the file spells them
  std::optional<std::size_t> first_unweighted_;
  EdgeTable table_;
  std::unordered_map<std::string, Node> numbers_;
  std::vector<std::string> names_;
  std::vector<std::size_t> first_uses_;
  std::vector<bool> declared_;
};

}  // namespace cnrg
