#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "report/rule_layout.hpp"

namespace cnrg {
namespace {

void draw_square(Svg& svg, Point at, const std::string& size, std::string_view role) {
  const double side = size.size() < 3 ? 18 : 22;
  const double font = std::min(11.0, (side - 3) / text_width(size, 1));
  svg.open(role);
  svg.rectangle(at - Point{side, side} * 0.5, {side, side}, "#f0f0f0", {ink, 1.2});
  svg.text(at, size, {.size = std::floor(font), .anchor = "middle"});
  svg.close();
}

/// The arrows of a line, whose tips stop short of its ends by these gaps.
void draw_arrows(Svg& svg, Point from, Point to, std::optional<Way> way, std::array<double, 2> gaps,
                 std::string_view color) {
  const Point along = (to - from) * (1 / std::hypot(to.x - from.x, to.y - from.y));
  const auto draw = [&](Point tip, Point back) {
    const Point aside{-back.y * 2.6, back.x * 2.6};
    svg.polygon(std::array{tip, tip + back * 6 + aside, tip + back * 6 - aside}, color,
                {.width = 0, .role = "arrow"});
  };
  if (way && way != Way::in) draw(to - along * gaps[1], along * -1);
  if (way && way != Way::out) draw(from + along * gaps[0], along);
}

double radius_of(const PlacedNode& node) { return node.size.empty() ? 7.5 : 12; }

void draw_stubs(Svg& svg, const PlacedNode& node) {
  constexpr std::string_view color = "#d55e00";
  for (const auto& [end, way] : node.stubs) {
    svg.line(node.at, end, node.bundle.empty() ? Pen{color, 1.3, "", "stub"} : Pen{color, 3.2});
    draw_arrows(svg, node.at, end, way, {radius_of(node), -2}, color);
  }
  if (node.bundle.empty()) return;
  svg.text(node.bundle_at, node.bundle,
           {.size = 10, .anchor = "middle", .color = "#a84a00", .role = "stubs"});
}

void draw_terminal(Svg& svg, const PlacedNode& node) {
  const Pen pen{"white", 0.8, "", "terminal"};
  if (node.right) {
    svg.polygon(std::array{node.at + Point{9, 0}, node.at + Point{0, 9}, node.at - Point{9, 0},
                           node.at - Point{0, 9}},
                node.fill, pen);
  } else {
    svg.circle(node.at, 7, node.fill, pen);
  }
  if (!node.tag.empty())
    svg.text(node.at, node.tag, {.size = 8, .anchor = "middle", .color = "white", .bold = true});
}

/// Round the origin.
void draw_right_side(Svg& svg, const CountedRule& entry) {
  const Rule& rule = entry.rule;
  const std::vector<PlacedNode> nodes = place_nodes(entry);
  if (nodes.empty()) {
    svg.text({0, -7}, counted(rule.size(), "node"), {.anchor = "middle"});
    svg.text({0, 7}, counted(inner_edge_count(rule), "edge"), {.anchor = "middle"});
    return;
  }
  const std::vector<PlacedEdge> edges = place_edges(entry, nodes);
  for (const PlacedEdge& edge : edges) {
    const Point from = nodes[edge.u].at + edge.shift;
    const Point to = nodes[edge.v].at + edge.shift;
    svg.line(from, to, edge.number.empty() ? Pen{ink, 1.2, "", "edge"} : Pen{ink, 3});
    draw_arrows(svg, from, to, edge.way, {radius_of(nodes[edge.u]), radius_of(nodes[edge.v])}, ink);
  }
  for (const auto& [u, v, way, shift, number, at] : edges) {
    if (number.empty()) continue;
    const Point size{text_width(number, 9) + 3, 10};
    svg.rectangle(at - size * 0.5, size, "white", {.width = 0});
    svg.text(at, number, {.size = 9, .anchor = "middle", .role = "edges"});
  }
  for (const PlacedNode& node : nodes) {
    draw_stubs(svg, node);
    if (node.size.empty()) {
      draw_terminal(svg, node);
    } else {
      draw_square(svg, node.at, node.size, "nonterminal");
    }
  }
}

}  // namespace

std::string draw_rules_svg(const RuleSheet& sheet) {
  const CardGrid grid(sheet);
  const double width = std::max(grid.size.x, 420.0);
  Svg svg;
  const double top = svg.heading(sheet.title, subtitle_with_key(sheet), width) + 2;
  for (std::size_t i = 0; i < sheet.cards.size(); ++i) {
    const auto& [rule, caption] = sheet.cards[i];
    svg.open("rule", grid.corner(i) + Point{0, top}, data_attribute("rule", rule->text),
             rule->text);
    svg.rectangle({}, grid.card_size, "white", {"#dddddd"});
    draw_square(svg, grid.left_side, left_side_text(*rule), "left-side");
    const Point tip = grid.left_side + Point{29, 0};
    svg.line(tip - Point{15, 0}, tip - Point{5, 0}, {faint_ink, 1.2});
    svg.polygon(std::array{tip, tip - Point{6, 3}, tip - Point{6, -3}}, faint_ink, {.width = 0});
    svg.open("right-side", grid.right_side);
    draw_right_side(svg, *rule);
    svg.close();
    svg.text(grid.caption, caption, {.anchor = "middle", .role = "caption"});
    svg.close();
  }
  return svg.finish({width, top + grid.size.y}, sheet.title);
}

}  // namespace cnrg
