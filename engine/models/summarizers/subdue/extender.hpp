#pragma once

#include <span>
#include <vector>

#include "core/buckets.hpp"
#include "core/cancel.hpp"
#include "core/random.hpp"
#include "models/summarizers/subdue/labeled_graph.hpp"

namespace cnrg {

/// Grows the substructures of one graph an edge at a time.
class Extender {
 public:
  /// The graph must outlive the extender. The generator breaks ties between nodes.
  Extender(const LabeledGraph& graph, Rng& rng, const Cancel& cancel);

  /// A single node for each label.
  std::vector<Substructure> seeds() const;

  /// The patterns with one more edge than a parent and at least two instances, each once, in
  /// canonical form. Adds the steps it takes to `work`.
  std::vector<Substructure> children(std::span<const Substructure> parents,
                                     std::size_t& work) const;

 private:
  struct Arc {
    Node to;
    std::uint32_t multiplicity;
  };

  /// An edge between two nodes of a pattern; or, if v is its size, to a new node with this label.
  struct Step {
    Node u;
    Node v;
    std::uint32_t label;

    auto operator<=>(const Step&) const = default;
  };

  /// An instance that can take a step, and the node that the step leads to.
  struct Offer {
    std::uint32_t instance;
    Node node;
  };

  struct Growth {
    const Substructure* parent;
    /// For each node of the child, its place in the parent; one past the end is the new node.
    std::vector<Node> order;
    std::vector<Offer> offers;
  };

  std::vector<std::pair<Step, std::vector<Offer>>> steps_from(const Substructure& parent,
                                                              std::size_t& work) const;
  std::vector<Node> disjoint_instances(std::span<const Growth> growths, std::vector<bool>& taken,
                                       std::size_t& work) const;

  const LabeledGraph& graph_;
  Cancel cancel_;
  /// Nodes of low degree come first, here and among each node's arcs. They have the fewest other
  /// chances to be in an instance, and leave the fewest edges to attach.
  std::vector<Node> order_;
  Buckets<Arc> arcs_;
};

}  // namespace cnrg
