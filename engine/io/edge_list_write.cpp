#include <algorithm>
#include <set>

#include "core/error.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "io/edge_list.hpp"
#include "io/labels.hpp"
#include "io/read.hpp"
#include "io/rows.hpp"

namespace cnrg {
namespace {

/// Whether a reader that has to guess at format, header and numbers finds just this graph.
bool is_guessed_rightly(std::string_view text, const EdgeRows& rows,
                        std::span<const std::string> labels) {
  try {
    const bool weighted = !rows.weights.empty();
    const EdgeTable table = parse_graph(text, "graph.txt", {.weights = weighted ? "3" : ""});
    const auto is_read_as = [&](Edge read, Edge written) {
      return table.labels[read.u] == labels[written.u] && table.labels[read.v] == labels[written.v];
    };
    if ((!weighted && !table.notes.empty()) || !table.doubt.empty() ||
        table.labels.size() != labels.size() ||
        !std::ranges::equal(table.edges, rows.edges, is_read_as))
      return false;
    return std::set<std::string_view>(labels.begin(), labels.end()) ==
           std::set<std::string_view>(table.labels.begin(), table.labels.end());
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::string format_edge_list(const Network& graph, std::span<const std::string> labels) {
  std::vector<std::string> names;
  for (Node v = 0; v < graph.simple().node_count(); ++v)
    names.push_back(as_field(label_of(v, labels)));
  std::string text;
  const EdgeRows rows = graph.rows();
  for (std::size_t i = 0; i < rows.edges.size(); ++i) {
    text.append(names[rows.edges[i].u]).append(" ").append(names[rows.edges[i].v]);
    if (!rows.weights.empty()) text.append(" ").append(exact_number(rows.weights[i]));
    text += '\n';
  }
  for (Node v = 0; v < names.size(); ++v) {
    if (graph.simple().degree(v) == 0) text.append(isolated_mark).append(names[v]) += '\n';
  }
  const std::vector<std::string>& classes = graph.kind().classes;
  for (Node v = 0; v < names.size() && !classes.empty(); ++v)
    text.append(class_mark).append(names[v] + ' ' + as_field(classes[class_of(graph.color(v))])) +=
        '\n';
  // Some other programs stumble over the mark, so it is there only when it is needed.
  // A weight of 0 would be taken for no edge, if nearly all pairs are joined.
  const bool plain =
      (std::ranges::all_of(labels, is_plain_integer) && std::ranges::count(rows.weights, 0) == 0) ||
      is_guessed_rightly(text, rows, labels);
  return plain ? text : std::string(exact_mark) + text;
}

std::vector<std::string> edge_list_losses(std::string_view text,
                                          std::span<const std::string> /*labels*/) {
  std::vector<std::string> losses;
  if (text.find(isolated_mark) != std::string_view::npos)
    losses.emplace_back(
        "other programs drop its isolated nodes, or refuse the comments that hold them");
  if (text.find(class_mark) != std::string_view::npos)
    losses.emplace_back("other programs drop its classes, or refuse the comments that hold them");
  if (text.find('"') != std::string_view::npos) {
    losses.emplace_back("other programs may misread its quoted labels");
  } else if (is_marked_edge_list(text)) {
    losses.emplace_back("other programs may refuse the comment in its first line");
  }
  return losses;
}

}  // namespace cnrg
