#include "io/declared_graph.hpp"

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/encoding.hpp"
#include "io/labels.hpp"
#include "io/limits.hpp"
#include "io/rows.hpp"

namespace cnrg {

void DeclaredGraph::add_node(std::string_view id, std::string_view name, std::size_t offset) {
  if (trim_label(id).empty()) fail(offset, "this node has no id; give it one");
  const Node v = number(id, offset);
  if (declared_[v])
    fail(offset, fmt::format("two nodes have the id {}; change one", in_quotes(id)));
  declared_[v] = true;
  names_[v] = trim_label(name);
}

void DeclaredGraph::add_edge(std::string_view source, std::string_view target, std::size_t offset) {
  if (source.empty() || target.empty()) fail(offset, "this edge needs a source and a target");
  const Node u = number(source, offset);
  table_.edges.push_back({u, number(target, offset)});
}

Node DeclaredGraph::number(std::string_view id, std::size_t offset) {
  id = trim_label(id);
  const auto [entry, added] = numbers_.try_emplace(std::string(id), Node(numbers_.size()));
  if (added) {
    if (!is_usable_label(id))
      fail(offset,
           fmt::format("the id {} is blank or has a control code; change it", in_quotes(id)));
    table_.labels.emplace_back(id);
    names_.emplace_back();
    first_uses_.push_back(offset);
    declared_.push_back(false);
  }
  return entry->second;
}

EdgeTable DeclaredGraph::finish() && {
  for (Node v = 0; v < declared_.size(); ++v) {
    if (declared_[v]) continue;
    fail(first_uses_[v], fmt::format("no node has the id {}; add one, or mend this edge",
                                     in_quotes(table_.labels[v])));
  }
  adopt_names(table_, std::move(names_));
  order_labels(table_);
  return std::move(table_);
}

void DeclaredGraph::fail(std::size_t offset, std::string_view what) const {
  throw InputError(file_, line_at(text_, offset), what);
}

void DeclaredGraph::check_depth(std::size_t depth, std::size_t offset) const {
  if (depth > graph_nesting_limit)
    fail(offset, fmt::format("this is nested more than {} deep; flatten it", graph_nesting_limit));
}

}  // namespace cnrg
