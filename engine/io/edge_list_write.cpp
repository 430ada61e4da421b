#include <algorithm>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/edge_list.hpp"
#include "io/labels.hpp"
#include "io/read.hpp"
#include "io/rows.hpp"

namespace cnrg {
namespace {

/// Whether a reader that has to guess at format, header and numbers finds just this graph.
bool is_guessed_rightly(std::string_view text, const Multigraph& graph,
                        std::span<const std::string> labels) {
  try {
    const EdgeTable table = parse_graph(text, "graph.txt");
    if (!table.notes.empty() || !table.doubt.empty() || table.labels.size() != labels.size())
      return false;
    auto read = table.edges.begin();
    for (const auto [u, v, multiplicity] : graph.edges()) {
      for (std::uint32_t copy = 0; copy < multiplicity; ++copy, ++read) {
        if (read == table.edges.end() || table.labels[read->u] != labels[u] ||
            table.labels[read->v] != labels[v])
          return false;
      }
    }
    return std::set<std::string_view>(labels.begin(), labels.end()) ==
           std::set<std::string_view>(table.labels.begin(), table.labels.end());
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::string format_edge_list(const Multigraph& graph, std::span<const std::string> labels) {
  std::vector<std::string> names;
  for (Node v = 0; v < graph.simple().node_count(); ++v)
    names.push_back(as_field(label_of(v, labels)));
  std::string text;
  for (const auto [u, v, multiplicity] : graph.edges()) {
    const std::string line = names[u] + ' ' + names[v] + '\n';
    for (std::uint32_t copy = 0; copy < multiplicity; ++copy) text += line;
  }
  for (Node v = 0; v < names.size(); ++v) {
    if (graph.simple().degree(v) == 0) text.append(isolated_mark).append(names[v]) += '\n';
  }
  // Some other programs stumble over the mark, so it is there only when it is needed.
  const bool plain =
      std::ranges::all_of(labels, is_plain_integer) || is_guessed_rightly(text, graph, labels);
  return plain ? text : std::string(exact_mark) + text;
}

std::vector<std::string> edge_list_losses(std::string_view text,
                                          std::span<const std::string> /*labels*/) {
  std::vector<std::string> losses;
  if (text.find(isolated_mark) != std::string_view::npos)
    losses.emplace_back(
        "other programs drop its isolated nodes, or refuse the comments that hold them");
  if (text.find('"') != std::string_view::npos) {
    losses.emplace_back("other programs may misread its quoted labels");
  } else if (is_marked_edge_list(text)) {
    losses.emplace_back("other programs may refuse the comment in its first line");
  }
  return losses;
}

}  // namespace cnrg
