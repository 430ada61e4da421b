#include "report/rule_layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>
#include <utility>

#include "core/text.hpp"

namespace cnrg {
namespace {

/// Round the ring of nodes, for the stubs and their numbers.
constexpr double ring_margin = 41;
/// More, for numbers such as `4m+2o`.
constexpr double typed_margin = 22;
constexpr double left_side_width = 47;
constexpr double card_gap = 4;

Point heading_of(double angle) { return {std::cos(angle), std::sin(angle)}; }

double ring_radius(Node nodes) {
  if (nodes < 2 || nodes > drawn_rule_limit) return 0;
  return std::max(28.0, 23.5 / std::sin(std::numbers::pi / nodes));
}

/// Crossings count most, and then the lengths of the edges.
int tangle(const Rule& rule, const std::vector<int>& seats) {
  const auto count = static_cast<int>(seats.size());
  int cost = 0;
  for (const MultiEdge& edge : rule.edges) {
    const auto [a, b] = std::minmax(seats[edge.u], seats[edge.v]);
    cost += std::min(b - a, count - (b - a));
    for (const MultiEdge& other : rule.edges) {
      const auto [c, d] = std::minmax(seats[other.u], seats[other.v]);
      if (a < c && c < b && b < d) cost += count;
    }
  }
  return cost;
}

/// Each node's seat on the ring, swapped in pairs while that untangles the edges.
std::vector<int> seat_nodes(const Rule& rule) {
  std::vector<int> seats(rule.size());
  std::iota(seats.begin(), seats.end(), 0);
  int cost = tangle(rule, seats);
  // No order helps a dense rule, and trying would be slow.
  for (bool improved = rule.edges.size() <= 80; std::exchange(improved, false);) {
    for (std::size_t i = 0; i < seats.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        std::swap(seats[i], seats[j]);
        const int swapped = tangle(rule, seats);
        improved |= swapped < cost;
        if (swapped >= cost) std::swap(seats[i], seats[j]);
        cost = std::min(cost, swapped);
      }
    }
  }
  return seats;
}

/// They fan outwards from the ring.
void add_stubs(PlacedNode& node, double angle, const EndCounts& ends, const GraphKind& kind) {
  const double length = node.size.empty() ? 22 : 26;
  const std::uint32_t count = std::reduce(ends.begin(), ends.end());
  if (count > drawn_stub_limit) {
    const Point way = heading_of(angle);
    node.stubs = {{node.at + way * (length - 2)}};
    node.bundle = size_text(ends, kind);
    node.bundle_at =
        node.at + way * (length + 5) + Point{way.x * text_width(node.bundle, 10) / 4, 0};
    // A sum is too long to stand in line with its stub.
    if (node.bundle.find('+') != std::string::npos)
      node.bundle_at =
          node.at + way * (length + 8) + Point{0, (way.y > 0.1 ? 7 : -11) * std::abs(way.x)};
    return;
  }
  for (EndType type = 0; type < end_type_count; ++type) {
    for (std::uint32_t copy = 0; copy < ends[type]; ++copy) {
      const double turn = 0.42 * (static_cast<double>(node.stubs.size()) - (count - 1) / 2.0);
      node.stubs.push_back({node.at + heading_of(angle + turn) * length,
                            kind.directed ? std::optional(way_of(type)) : std::nullopt});
    }
  }
}

/// What stands in a terminal: its class's name if all are short, and otherwise a number from 1.
std::string class_tag(const GraphKind& kind, std::uint32_t number) {
  if (kind.classes.empty()) return "";
  const bool brief =
      std::ranges::all_of(kind.classes, [](const std::string& name) { return name.size() <= 2; });
  return brief ? kind.classes[number] : std::to_string(number + 1);
}

/// As a share of the way along.
double number_place(Point from, Point to) {
  // Diameters all meet in the middle, so their numbers stand off it.
  const Point middle = (from + to) * 0.5;
  const bool diameter =
      std::hypot(middle.x, middle.y) < 1 && std::hypot(from.x, from.y) > ring_radius(2) + 1;
  return diameter ? 0.36 : 0.5;
}

}  // namespace

std::vector<PlacedNode> place_nodes(const CountedRule& counted) {
  const Rule& rule = counted.rule;
  if (rule.size() > drawn_rule_limit) return {};
  std::vector<std::uint32_t> inner_degrees(rule.size(), 0);
  for (const auto [u, v, multiplicity] : rule.edges) {
    inner_degrees[u] += multiplicity;
    inner_degrees[v] += multiplicity;
  }
  const std::vector<int> seats = seat_nodes(rule);
  std::vector<PlacedNode> placed;
  for (Node v = 0; v < rule.size(); ++v) {
    const auto [nonterminal, stubs, color] = rule.nodes[v];
    // The ring stands on a level side.
    const double angle = std::numbers::pi * (0.5 + (2.0 * seats[v] + 1) / rule.size());
    placed.push_back({.at = heading_of(angle) * ring_radius(rule.size()),
                      .size = nonterminal ? std::to_string(inner_degrees[v] + stubs) : "",
                      .fill = class_ink(class_of(color)),
                      .tag = class_tag(*counted.kind, class_of(color)),
                      .right = side_of(color) == Side::right});
    add_stubs(placed.back(), angle, rule.typed() ? rule.boundary_ends[v] : EndCounts{stubs},
              *counted.kind);
  }
  return placed;
}

std::vector<PlacedEdge> place_edges(const CountedRule& counted, std::span<const PlacedNode> nodes) {
  const Rule& rule = counted.rule;
  const bool directed = counted.kind->directed;
  std::map<Edge, std::vector<PlacedEdge>> by_pair;
  for (std::size_t i = 0; i < rule.edges.size(); ++i) {
    const auto [u, v, count] = rule.edges[i];
    const bool heavy = count > drawn_parallel_limit;
    std::vector<PlacedEdge>& lines = by_pair[{u, v}];
    lines.insert(lines.end(), heavy ? 1 : count,
                 {u,
                  v,
                  directed ? std::optional(way_of(rule.edge_type(i))) : std::nullopt,
                  {},
                  heavy ? std::to_string(count) : ""});
  }
  std::vector<PlacedEdge> placed;
  for (auto& [pair, lines] : by_pair) {
    const Point from = nodes[pair.u].at;
    const Point along = nodes[pair.v].at - from;
    const auto count = static_cast<double>(lines.size());
    const double gap = std::min(rule.typed() ? 5.5 : 3.4, 16 / count);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const double seat = static_cast<double>(i) - (count - 1) / 2;
      lines[i].shift = Point{-along.y, along.x} * (seat * gap / std::hypot(along.x, along.y));
      lines[i].number_at =
          from + lines[i].shift + along * (number_place(from, from + along) + 0.35 * seat / count);
      placed.push_back(std::move(lines[i]));
    }
  }
  return placed;
}

std::string subtitle_with_key(const RuleSheet& sheet) {
  std::map<std::uint32_t, std::string> classes;
  bool bipartite = false;
  for (const RuleCard& card : sheet.cards) {
    const GraphKind& kind = *card.rule->kind;
    bipartite |= kind.bipartite;
    if (kind.classes.empty() || card.rule->rule.size() > drawn_rule_limit) continue;
    for (const RuleNode& node : card.rule->rule.nodes) {
      const std::uint32_t number = class_of(node.color);
      if (!node.nonterminal && class_tag(kind, number) != kind.classes[number])
        classes[number + 1] = kind.classes[number];
    }
  }
  std::string text = sheet.subtitle;
  if (bipartite) text += "; a diamond is on the right side";
  const char* before = "; classes: ";
  for (const auto& [number, name] : classes)
    text += std::exchange(before, ", ") + std::to_string(number) + " is " + in_quotes(name);
  return text;
}

std::string left_side_text(const CountedRule& rule) {
  return rule.is_start ? "S" : std::to_string(rule.rule.omega);
}

CardGrid::CardGrid(const RuleSheet& sheet) {
  double reach = ring_radius(4) + ring_margin;
  for (const RuleCard& card : sheet.cards)
    reach = std::max(reach, ring_radius(card.rule->rule.size()) + ring_margin +
                                (card.rule->kind->end_types().size() > 1 ? typed_margin : 0));
  card_size = {left_side_width + 2 * reach, 2 * reach + 6};
  left_side = {17, reach - 4};
  right_side = {left_side_width + reach, left_side.y};
  caption = {card_size.x / 2, card_size.y - 11};

  const std::size_t count = sheet.cards.size();
  const auto most_columns = static_cast<std::size_t>(1200 / (card_size.x + card_gap));
  const std::size_t rows = (count + most_columns - 1) / most_columns;
  columns = rows == 0 ? 0 : (count + rows - 1) / rows;
  size = {card_gap + static_cast<double>(columns) * (card_size.x + card_gap),
          static_cast<double>(rows) * (card_size.y + card_gap)};
}

Point CardGrid::corner(std::size_t card) const {
  const std::size_t row = card / columns;
  return {card_gap + static_cast<double>(card % columns) * (card_size.x + card_gap),
          static_cast<double>(row) * (card_size.y + card_gap)};
}

}  // namespace cnrg
