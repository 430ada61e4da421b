#include "models/summarizers/subdue/extender.hpp"

#include <algorithm>
#include <map>

#include "grammar/canonical.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

/// About what a canonical form costs for each node and edge, against visiting an arc.
constexpr std::size_t canonical_work = 30;

std::uint32_t multiplicity_in(const LabeledGraph& pattern, Node u, Node v) {
  const auto found = std::ranges::lower_bound(pattern.edges, MultiEdge{u, v, 0});
  return found != pattern.edges.end() && found->u == u && found->v == v ? found->multiplicity : 0;
}

void add_edge(LabeledGraph& pattern, Node u, Node v) {
  const auto place = std::ranges::lower_bound(pattern.edges, MultiEdge{u, v, 0});
  if (multiplicity_in(pattern, u, v) > 0) {
    ++place->multiplicity;
  } else {
    pattern.edges.insert(place, {u, v});
  }
}

/// Renumbers the pattern so that isomorphic ones are equal, and returns each node's old number.
std::vector<Node> make_canonical(LabeledGraph& pattern) {
  std::vector<std::uint64_t> colors(pattern.labels.begin(), pattern.labels.end());
  std::vector<MultiEdge> links;
  for (const MultiEdge& edge : pattern.edges) {
    if (edge.u == edge.v) colors[edge.u] |= std::uint64_t{edge.multiplicity} << 32;
    if (edge.u != edge.v) links.push_back(edge);
  }
  std::vector<Node> order = canonical_order({colors, links});
  const std::vector<Node> place = inverse(order);
  for (Node v = 0; v < pattern.size(); ++v)
    pattern.labels[place[v]] = static_cast<std::uint32_t>(colors[v]);
  for (MultiEdge& edge : pattern.edges) {
    const auto [u, v] = std::minmax(place[edge.u], place[edge.v]);
    edge = {u, v, edge.multiplicity};
  }
  std::ranges::sort(pattern.edges);
  return order;
}

}  // namespace

Extender::Extender(const LabeledGraph& graph, Rng& rng, const Cancel& cancel)
    : graph_(graph), cancel_(cancel), order_(random_order(graph.size(), rng)) {
  const Buckets<Arc> unordered(graph.size(), [&](auto put) {
    for (const auto [u, v, multiplicity] : graph.edges) {
      put(u, {v, multiplicity});
      if (u != v) put(v, {u, multiplicity});
    }
  });
  std::ranges::stable_sort(order_, {}, [&](Node v) { return unordered[v].size(); });
  arcs_ = Buckets<Arc>(graph.size(), [&](auto put) {
    for (const Node v : order_) {
      for (const Arc arc : unordered[v]) put(arc.to, {v, arc.multiplicity});
    }
  });
}

std::vector<Substructure> Extender::seeds() const {
  std::map<std::uint32_t, std::vector<Node>> by_label;
  for (const Node v : order_) by_label[graph_.labels[v]].push_back(v);
  std::vector<Substructure> result;
  for (auto& [label, nodes] : by_label) result.push_back({{{label}, {}}, std::move(nodes)});
  return result;
}

auto Extender::steps_from(const Substructure& parent, std::size_t& work) const
    -> std::vector<std::pair<Step, std::vector<Offer>>> {
  const Node size = parent.pattern.size();
  std::map<Step, std::vector<Offer>> offers;
  std::vector<Node> place(graph_.size(), size);
  for (std::uint32_t i = 0; i < parent.instance_count(); ++i) {
    cancel_.check_at(i);
    const auto nodes = parent.instance(i);
    for (Node u = 0; u < size; ++u) place[nodes[u]] = u;
    for (Node u = 0; u < size; ++u) {
      work += arcs_[nodes[u]].size();
      for (const auto [to, multiplicity] : arcs_[nodes[u]]) {
        const Node v = place[to];
        if (v == size || (u <= v && multiplicity > multiplicity_in(parent.pattern, u, v)))
          offers[{u, v, graph_.labels[to]}].push_back({i, to});
      }
    }
    for (const Node v : nodes) place[v] = size;
  }
  return {std::make_move_iterator(offers.begin()), std::make_move_iterator(offers.end())};
}

/// First come, first served. `taken` is all false, before and after.
std::vector<Node> Extender::disjoint_instances(std::span<const Growth> growths,
                                               std::vector<bool>& taken, std::size_t& work) const {
  std::vector<Node> nodes;
  for (const Growth& growth : growths) {
    cancel_.check();
    work += growth.offers.size();
    for (const Offer offer : growth.offers) {
      const auto old = growth.parent->instance(offer.instance);
      if (taken[offer.node] || std::ranges::any_of(old, [&](Node v) { return taken[v]; })) continue;
      for (const Node place : growth.order)
        taken[nodes.emplace_back(place < old.size() ? old[place] : offer.node)] = true;
    }
  }
  for (const Node v : nodes) taken[v] = false;
  return nodes;
}

std::vector<Substructure> Extender::children(std::span<const Substructure> parents,
                                             std::size_t& work) const {
  std::map<LabeledGraph, std::vector<Growth>> by_pattern;
  for (const Substructure& parent : parents) {
    for (auto& [step, offers] : steps_from(parent, work)) {
      cancel_.check();
      LabeledGraph pattern = parent.pattern;
      if (step.v == pattern.size()) pattern.labels.push_back(step.label);
      add_edge(pattern, step.u, step.v);
      work += canonical_work * (pattern.size() + pattern.edges.size());
      std::vector<Node> order = make_canonical(pattern);
      by_pattern[std::move(pattern)].push_back({&parent, std::move(order), std::move(offers)});
    }
  }
  std::vector<Substructure> result;
  std::vector<bool> taken(graph_.size(), false);
  for (const auto& [pattern, growths] : by_pattern) {
    Substructure child{pattern, disjoint_instances(growths, taken, work)};
    if (child.instance_count() > 1) result.push_back(std::move(child));
  }
  return result;
}

}  // namespace cnrg
