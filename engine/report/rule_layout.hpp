#pragma once

// Where the parts of a drawn rule go, for SVG and DOT alike.

#include <optional>
#include <string>
#include <vector>

#include "report/rule_drawing.hpp"
#include "report/svg.hpp"

namespace cnrg {

// A larger rule is named by its size, and more stubs or parallel edges become one heavy line.
inline constexpr Node drawn_rule_limit = 32;
inline constexpr std::uint32_t drawn_stub_limit = 4;
inline constexpr std::uint32_t drawn_parallel_limit = 3;

struct PlacedStub {
  Point end;
  /// From the node. Empty unless it has arrows.
  std::optional<Way> way{};
};

struct PlacedNode {
  /// From the middle of the right side.
  Point at;
  /// A nonterminal's; empty for a terminal.
  std::string size{};
  /// Just one if they are bundled.
  std::vector<PlacedStub> stubs{};
  /// How many a bundle has, and where that is written. Empty if they are drawn one by one.
  std::string bundle{};
  Point bundle_at{};
  /// A terminal's: its class as a colour and a short text, and whether it is on the right side.
  std::string_view fill{};
  std::string tag{};
  bool right = false;
};

/// One of the lines between two nodes.
struct PlacedEdge {
  Node u, v;
  /// From u. Empty unless it has arrows.
  std::optional<Way> way;
  /// Sideways, from the straight line.
  Point shift{};
  /// How many a heavy line stands for, and where that is written. Empty for a single edge.
  std::string number{};
  Point number_at{};
};

/// On a ring, in an order with few crossings. Empty for a rule that is too large to draw.
std::vector<PlacedNode> place_nodes(const CountedRule& counted);

std::vector<PlacedEdge> place_edges(const CountedRule& counted, std::span<const PlacedNode> nodes);

/// The sheet's subtitle, and what the numbers and shapes of its terminals mean.
std::string subtitle_with_key(const RuleSheet& sheet);

/// "S" for the start rule, or else ω.
std::string left_side_text(const CountedRule& rule);

/// Cards of one size, in rows of about a page's width.
struct CardGrid {
  explicit CardGrid(const RuleSheet& sheet);

  Point corner(std::size_t card) const;

  Point card_size;
  std::size_t columns;
  Point size;
  // From a card's corner.
  Point left_side;
  Point right_side;
  Point caption;
};

}  // namespace cnrg
