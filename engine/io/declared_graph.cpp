#include "io/declared_graph.hpp"

#include <fmt/format.h>

#include <set>
#include <unordered_set>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/encoding.hpp"
#include "io/labels.hpp"
#include "io/limits.hpp"
#include "io/rows.hpp"
#include "io/weights.hpp"

namespace cnrg {

DeclaredGraph::DeclaredGraph(std::string_view text, std::string_view file,
                             const ReadOptions& options)
    : DeclaredGraph(
          [=](std::size_t offset) { return fmt::format("{}:{}", file, line_at(text, offset)); },
          options) {}

void DeclaredGraph::offer_to_node(std::string_view name, std::string_view value) {
  if (name == "bipartite") note(sides_ignored);
  if (!options_.classes.empty())
    class_.consider(lower_case(name) == lower_case(options_.classes) ? 2
                    : options_.is_sample && name == "class"          ? 1
                                                                     : 0,
                    value);
  // NetworkX's name, and igraph's.
  const bool is_switch = parse_flag(value) || value == "0" || value == "1";
  if (options_.bipartite)
    side_.consider(name == "bipartite" ? 2 : name == "type" && is_switch ? 1 : 0, value);
}

void DeclaredGraph::offer_to_edge(std::string_view name, std::string_view value) {
  const std::string word = lower_case(name);
  const int usual = word == "weight" ? 2 : word == "value" ? 1 : 0;
  if (usual > 0) note(weights_ignored);
  if (options_.weights.empty()) return;
  weight_.consider(word == lower_case(options_.weights)                 ? 3
                   : options_.is_sample || is_unnamed(options_.weights) ? usual
                                                                        : 0,
                   value);
}

void DeclaredGraph::add_node(Id id, std::string_view name, std::size_t place) {
  if (!id) fail(place, "this node has no id; give it one");
  const Node v = number(*id, place);
  if (declared_[v])
    fail(place, fmt::format("two nodes have the id {}; change one", in_quotes(*id)));
  declared_[v] = true;
  names_[v] = trim_label(name);
  if (!wants_attributes()) return;
  table_.classes.resize(declared_.size());
  sides_.resize(declared_.size());
  table_.classes[v] = std::exchange(class_, {}).value;
  sides_[v] = trim(std::exchange(side_, {}).value);
}

void DeclaredGraph::add_edge(Id source, Id target, std::optional<bool> directed,
                             std::size_t place) {
  if (!source || !target) fail(place, "this edge needs a source and a target");
  if (directed == true) note(directions_ignored);
  if (directed == false && options_.directed) table_.undirected_rows.push_back(table_.edges.size());
  if (const Offer offer = std::exchange(weight_, {}); offer.rank > 0) {
    const auto weight = parse_weight(offer.value);
    if (!weight) fail(place, not_a_weight(offer.value));
    table_.weights.push_back(*weight);
  } else if (!first_unweighted_) {
    first_unweighted_ = place;
  }
  const Node u = number(*source, place);
  table_.edges.push_back({u, number(*target, place)});
}

Node DeclaredGraph::number(std::string_view id, std::size_t place) {
  const auto [entry, added] = numbers_.try_emplace(std::string(id), Node(numbers_.size()));
  if (added) {
    table_.labels.emplace_back(id);
    names_.emplace_back();
    first_uses_.push_back(place);
    declared_.push_back(false);
  }
  return entry->second;
}

/// An end that is no node's id may still be just one node's, but for blanks round either.
void DeclaredGraph::resolve_undeclared() {
  if (std::ranges::count(declared_, false) == 0) return;
  const std::vector<std::string> ids = std::exchange(table_.labels, {});
  const std::vector<std::string> names = std::exchange(names_, {});
  const std::vector<std::size_t> first_uses = std::exchange(first_uses_, {});
  std::vector<Node> kept(ids.size());
  std::unordered_map<std::string_view, Node> by_trimmed;
  for (Node v = 0; v < ids.size(); ++v) {
    if (!declared_[v]) continue;
    kept[v] = static_cast<Node>(names_.size());
    if (const auto [entry, added] = by_trimmed.try_emplace(trim_label(ids[v]), kept[v]); !added)
      entry->second = no_node;
    table_.labels.push_back(ids[v]);
    names_.push_back(names[v]);
    first_uses_.push_back(first_uses[v]);
    if (v >= sides_.size()) continue;
    std::swap(table_.classes[kept[v]], table_.classes[v]);
    std::swap(sides_[kept[v]], sides_[v]);
  }
  for (Node v = 0; v < ids.size(); ++v) {
    if (declared_[v]) continue;
    const auto found = by_trimmed.find(trim_label(ids[v]));
    if (found == by_trimmed.end() || found->second == no_node) {
      fail(first_uses[v],
           fmt::format("no node has the id {}; add one, or mend this edge", in_quotes(ids[v])));
    }
    kept[v] = found->second;
  }
  for (Edge& edge : table_.edges) edge = {kept[edge.u], kept[edge.v]};
}

/// No label is empty or has blanks at its ends, so an id that needs them is put in quotes.
void DeclaredGraph::make_labels_of_ids() {
  std::vector<std::string>& ids = table_.labels;
  const auto is_bare = [](const std::string& id) { return !id.empty() && trim_label(id) == id; };
  std::unordered_set<std::string> taken;
  if (!std::ranges::all_of(ids, is_bare)) taken.insert(ids.begin(), ids.end());
  for (Node v = 0; v < ids.size(); ++v) {
    if (!is_bare(ids[v])) {
      std::string label(trim_label(ids[v]));
      if (label.empty() || !taken.insert(label).second) {
        label = '"' + printable(ids[v]) + '"';
        while (!taken.insert(label).second) label += '\'';
        note("ids that are empty or differ only in outer blanks are labelled in quotes");
      }
      ids[v] = std::move(label);
    }
    if (!is_usable_label(ids[v])) {
      fail(first_uses_[v],
           fmt::format("the id {} has a control code; change it", in_quotes(ids[v])));
    }
  }
}

/// The lesser of two values, such as 0 or false, is the left.
void DeclaredGraph::settle_sides() {
  sides_.resize(table_.labels.size());
  std::set<std::string_view> values(sides_.begin(), sides_.end());
  values.erase("");
  if (values.empty()) return;
  for (Node v = 0; v < sides_.size(); ++v) {
    const std::string& value = sides_[v];
    if (!value.empty() && value != *values.begin() && value != *values.rbegin())
      fail(first_uses_[v],
           fmt::format("{} is a third side, and a bipartite graph has two", in_quotes(value)));
    table_.sides.push_back(value.empty()              ? Side::none
                           : value == *values.begin() ? Side::left
                                                      : Side::right);
  }
}

EdgeTable DeclaredGraph::finish() && {
  if (first_unweighted_ && !table_.weights.empty()) fail(*first_unweighted_, not_a_weight(""));
  resolve_undeclared();
  table_.classes.resize(options_.classes.empty() ? 0 : table_.labels.size());
  if (options_.bipartite) settle_sides();
  if (!adopt_names(table_, std::move(names_))) make_labels_of_ids();
  order_labels(table_);
  return std::move(table_);
}

void DeclaredGraph::fail(std::size_t place, std::string_view what) const {
  throw InputError(fmt::format("{}: {}", name_place_(place), what));
}

void DeclaredGraph::check_depth(std::size_t depth, std::size_t place) const {
  if (depth > graph_nesting_limit)
    fail(place, fmt::format("this is nested more than {} deep; flatten it", graph_nesting_limit));
}

}  // namespace cnrg
