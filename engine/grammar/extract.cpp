#include "grammar/extract.hpp"

#include "core/error.hpp"
#include "grammar/contraction.hpp"

namespace cnrg {

Extractor::InLeafOrder Extractor::in_leaf_order() const {
  const Node n = tree_.leaf_count();
  std::vector<Node> place(n);
  std::vector<TreeNode> parents(tree_.size());
  for (TreeNode t = 0; t < tree_.size(); ++t) {
    if (t < n) place[t] = tree_.first_leaf(t);
    parents[t < n ? place[t] : t] = tree_.parent(t);
  }
  return {renumbered(graph_, place, n), {n, std::move(parents)}, inverse(place)};
}

Grammar Extractor::extract(const Policy& policy, std::uint32_t mu, Oversize oversize,
                           std::uint64_t seed, const Cancel& cancel) const {
  if (mu < 2) throw InputError("mu must be at least 2");
  const InLeafOrder& ordered = ordered_.get(cancel, [&](const Cancel&) { return in_leaf_order(); });
  const auto contract = [&](const Dendrogram& tree, Buckets<MultiEdge> edges) {
    Contraction contraction(ordered.graph, tree, std::move(edges), mu);
    policy.run(contraction, seed, cancel);
    Grammar grammar = std::move(contraction).finish();
    for (Node& terminal : grammar.terminals) terminal = ordered.original[terminal];
    return grammar;
  };
  if (oversize == Oversize::root) {
    return contract(ordered.tree, unsplit_edges_.get(cancel, [&](const Cancel&) {
      return edges_by_ancestor(ordered.tree, ordered.graph);
    }));
  }
  const MergeOrder& order = merge_order_.get(
      cancel, [&](const Cancel& own) { return merge_order(ordered.tree, ordered.graph, own); });
  const Dendrogram split = split_wide_nodes(ordered.tree, order, mu);
  return contract(split, edges_by_ancestor(split, ordered.graph));
}

}  // namespace cnrg
