// Graphviz's DOT, which is written for drawing and not read.

#include <fmt/core.h>

#include "io/encoding.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"

namespace cnrg {

bool is_dot(const Opening& opening) {
  const std::string& start = opening.squeezed;
  return opening.starts_with({"graph{", "digraph{"}) ||
         (opening.starts_with({"graph", "digraph", "strict"}) && start.find('{') < 64 &&
          (start.find("--") < 1024 || start.find("->") < 1024));
}

std::string format_dot(const Multigraph& graph, std::span<const std::string> labels) {
  std::string text = "graph {\n";
  // A label can hold any text, but an id cannot end in a backslash, so the ids are numbers.
  for (Node v = 0; v < graph.simple().node_count(); ++v) {
    std::string label = label_of(v, labels);
    replace_all(label, "\\", "\\\\");
    replace_all(label, "\"", "\\\"");
    replace_all(label, "&", "&amp;");
    text += fmt::format("  {} [label=\"{}\"];\n", v, label);
  }
  for (const auto [u, v, multiplicity] : graph.edges()) {
    for (std::uint32_t copy = 0; copy < multiplicity; ++copy)
      text += fmt::format("  {} -- {};\n", u, v);
  }
  return text + "}\n";
}

}  // namespace cnrg
