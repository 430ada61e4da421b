// Graphviz's DOT, which is written for drawing and not read.

#include <fmt/format.h>

#include "core/json.hpp"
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

std::string format_dot(const Network& graph, std::span<const std::string> labels) {
  const auto quoted = [](std::string text) {
    replace_all(text, "\\", "\\\\");
    replace_all(text, "\"", "\\\"");
    replace_all(text, "&", "&amp;");
    return '"' + text + '"';
  };
  const GraphKind& kind = graph.kind();
  std::string text = kind.directed ? "digraph {\n" : "graph {\n";
  // A label can hold any text, but an id cannot end in a backslash, so the ids are numbers.
  for (Node v = 0; v < graph.simple().node_count(); ++v) {
    text += fmt::format("  {} [label={}", v, quoted(label_of(v, labels)));
    if (!kind.classes.empty()) text += ", class=" + quoted(kind.classes[class_of(graph.color(v))]);
    text += side_of(graph.color(v)) == Side::right ? ", shape=box];\n" : "];\n";
  }
  const EdgeRows rows = graph.rows();
  for (std::size_t i = 0; i < rows.edges.size(); ++i) {
    text +=
        fmt::format("  {} -{} {}{};\n", rows.edges[i].u, kind.directed ? '>' : '-', rows.edges[i].v,
                    kind.weighted ? " [weight=" + quoted(exact_number(rows.weights[i])) + ']' : "");
  }
  return text + "}\n";
}

}  // namespace cnrg
