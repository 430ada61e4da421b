#include <fmt/format.h>

#include "core/text.hpp"
#include "report/markup.hpp"
#include "report/rule_layout.hpp"

namespace cnrg {
namespace {

constexpr std::string_view dot_square =
    R"(shape=square, width=0.28, style=filled, fillcolor="#f0f0f0")";
constexpr std::string_view dot_text = "shape=plain";

std::string dot_node(const std::string& name, Point at, std::string_view label,
                     std::string_view look) {
  return fmt::format("    {} [pos=\"{:.1f},{:.1f}!\", label={}, {}];\n", name, at.x, -at.y,
                     dot_string(label), look);
}

std::string dot_terminal(const PlacedNode& node) {
  return fmt::format(R"(shape={}, width=0.2, style=filled, color="{}"{})",
                     node.right ? "diamond, height=0.2" : "circle", node.fill,
                     node.tag.empty() ? "" : ", fixedsize=true, fontcolor=white, fontsize=8");
}

/// Attributes, each after a comma.
std::string dot_arrows(std::optional<Way> way) {
  if (!way) return "";
  return fmt::format(", dir={}, arrowsize=0.5", way == Way::both  ? "both"
                                                : way == Way::out ? "forward"
                                                                  : "back");
}

/// The rule's nodes are `name`_0 and so on.
std::string dot_right_side(const CountedRule& entry, const std::string& name, Point middle) {
  const Rule& rule = entry.rule;
  const std::vector<PlacedNode> nodes = place_nodes(entry);
  if (nodes.empty()) {
    return dot_node(name, middle,
                    counted(rule.size(), "node") + '\n' + counted(inner_edge_count(rule), "edge"),
                    dot_text);
  }
  std::string text;
  for (std::size_t v = 0; v < nodes.size(); ++v) {
    const PlacedNode& node = nodes[v];
    const std::string own = fmt::format("{}_{}", name, v);
    text += node.size.empty() ? dot_node(own, middle + node.at, node.tag, dot_terminal(node))
                              : dot_node(own, middle + node.at, node.size, dot_square);
    for (std::size_t i = 0; i < node.stubs.size(); ++i) {
      const std::string end = fmt::format("{}_stub{}", own, i);
      const bool single = node.bundle.empty();
      text += single ? dot_node(end, middle + node.stubs[i].end, "",
                                "shape=point, width=0.01, style=invis")
                     : dot_node(end, middle + node.bundle_at, node.bundle,
                                R"(shape=plain, fontcolor="#a84a00")");
      text += fmt::format(
          "    {} -- {} [color=\"#d55e00\"{}];\n", own, end,
          single ? dot_arrows(node.stubs[i].way)
                 : fmt::format(", penwidth=3, multiplicity={}", rule.nodes[v].boundary_degree));
    }
  }
  std::size_t numbers = 0;
  for (const auto& [u, v, way, shift, number, at] : place_edges(entry, nodes)) {
    const std::string look =
        (number.empty() ? "" : ", penwidth=3, multiplicity=" + number) + dot_arrows(way);
    text += fmt::format("    {0}_{1} -- {0}_{2}{3};\n", name, u, v,
                        look.empty() ? "" : " [" + look.substr(2) + ']');
    if (number.empty()) continue;
    text += dot_node(fmt::format("{}_number_{}", name, ++numbers), middle + at, number,
                     "shape=plain, style=filled, fillcolor=white, fontsize=9");
  }
  return text;
}

}  // namespace

std::string draw_rules_dot(const RuleSheet& sheet) {
  // Graphviz moves edge labels about, or drops them, so a heavy edge's number is a node.
  std::string text = fmt::format(R"(graph rules {{
  graph [label={}, labelloc=t, fontname=Helvetica, fontsize=12];
  graph [layout=neato, inputscale=72, outputorder=edgesfirst, nodesep=0.08, pad=0.2];
  node [fontname=Helvetica, fontsize=10, margin=0];
)",
                                 dot_string(sheet.title + '\n' + subtitle_with_key(sheet) + "\n "));
  const CardGrid grid(sheet);
  for (std::size_t i = 0; i < sheet.cards.size(); ++i) {
    const auto& [rule, caption] = sheet.cards[i];
    const std::string name = fmt::format("rule{}", i + 1);
    // No frames set the cards apart here, so space does.
    const Point corner = grid.corner(i) * 1.1;
    text += fmt::format("  subgraph {} {{\n    comment={};\n", name, dot_string(rule->text));
    text += dot_node(name + "_left", corner + grid.left_side, left_side_text(*rule), dot_square);
    text += dot_node(name + "_arrow", corner + grid.left_side + Point{22, 0}, "→", dot_text);
    text += dot_node(name + "_caption", corner + grid.caption, caption, dot_text);
    text += dot_right_side(*rule, name + "_right", corner + grid.right_side) + "  }\n";
  }
  return text + "}\n";
}

}  // namespace cnrg
