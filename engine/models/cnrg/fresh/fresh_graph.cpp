// Each layer is dealt and shaped alone, which keeps it in the cache and lets threads share the
// work. The layers are then woven into one graph, and that is refined as a whole.

#include "models/cnrg/fresh/fresh_graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "models/cnrg/fresh/layer.hpp"
#include "models/cnrg/fresh/path_length.hpp"
#include "models/cnrg/fresh/selection.hpp"
#include "models/cnrg/fresh/weave.hpp"
#include "models/cnrg/reconnect.hpp"
#include "models/cnrg/simple_wiring.hpp"

namespace cnrg {
namespace {

/// Under a half, as a pilot is less alike than a full sample.
constexpr double pilot_overlap = 0.45;
constexpr double most_first_size = 256;
constexpr int path_estimates = 4;
/// Beyond this, an edge more does less harm than a swap.
constexpr double most_joining_cost = 4;

/// Modularity cannot resolve groups much below √(2m) (Fortunato and Barthélemy 2007), so modules
/// start there, and grow until they leave the wiring enough freedom.
Node usual_module_size(const Grammar& grammar, const Targets& targets, const Hierarchy& hierarchy,
                       const Cancel& cancel) {
  Rng rng(0);
  const auto deal = [&] {
    return strictly_simple(wire_at_random(grammar, grammar.derivation, rng), rng, cancel);
  };
  const Graph stand_in = pilot_graph(deal(), targets, cancel);
  const Wiring wiring = deal();
  const auto edges = static_cast<double>(stand_in.edge_count());
  const double least = std::clamp(std::sqrt(2 * edges), 1.0, most_first_size);
  return hierarchy.first_size(static_cast<Node>(least), [&](Node size) {
    const Graph pilot = pilot_graph(hierarchy.widened(wiring, size), targets, cancel);
    return static_cast<double>(shared_edge_count(stand_in, pilot)) <= pilot_overlap * edges;
  });
}

/// A grammar does not hold it, but wirings by its own rules come near.
double likely_path_length(const Grammar& grammar, Rng& rng, const Cancel& cancel) {
  double sum = 0;
  for (int i = 0; i < path_estimates; ++i) {
    const Wiring wiring =
        without_parallel_edges(wire_in_runs(grammar, grammar.derivation, rng), rng, cancel);
    sum += spaced_path_length(wiring.graph().simple(), cancel);
  }
  return sum / path_estimates;
}

class Builder {
 public:
  Builder(const Grammar& grammar, const Targets& targets, const FreshRequest& request,
          const Cancel& cancel)
      : grammar_(grammar),
        targets_(targets),
        request_(request),
        cancel_(cancel),
        hierarchy_(grammar) {
    const double nodes = std::round(request.scale * grammar.node_count());
    const double edges = std::round(request.scale * static_cast<double>(grammar.edge_count()));
    if (nodes + edges >= graph_size_limit) {
      throw InputError("at this scale the sample would pass " + with_commas(graph_size_limit) +
                       " nodes and edges; choose a smaller one");
    }
    nodes_ = std::max(static_cast<Node>(nodes), std::min(grammar.node_count(), 2U));
    edges_ = static_cast<std::size_t>(edges);
    if (request.module_size == 0)
      request_.module_size = usual_module_size(grammar, targets, hierarchy_, cancel);
    const Buckets<Node> pieces = members(hierarchy_.pieces());
    for (Node piece = 0; piece < pieces.size(); ++piece) {
      if (2 * pieces[piece].size() > grammar.node_count()) giant_ = piece;
    }
  }

  FreshGraph build(Rng& rng) const {
    Layer all = shaped_layers(rng);
    std::vector<Node> giant;
    const std::vector<Node> pieces = pieces_of(all.origins, giant);
    Graph graph = finish(all, pieces, giant, rng);
    if (request_.scale != 1) graph = joined_up(std::move(graph), giant, rng);
    return {std::move(graph), std::move(all.origins), request_.module_size};
  }

 private:
  Layer dealt_layer(Rng& rng) const {
    const Wiring wiring = wire_simply(grammar_, grammar_.derivation, rng, cancel_);
    Layer layer{hierarchy_.widened(wiring, request_.module_size), targets_,
                std::vector<Node>(wiring.node_count)};
    std::iota(layer.origins.begin(), layer.origins.end(), 0U);
    return layer;
  }

  /// Of fewer than 2n nodes. A part goes with a whole layer, which has room for its hubs' edges.
  Layer shaped_layer(Node nodes, std::size_t edges, Rng& rng) const {
    Layer layer = dealt_layer(rng);
    const std::vector<std::uint32_t> degrees = layer.wiring.degrees();
    if (const Node extra = nodes % grammar_.node_count(); extra > 0) {
      const auto chosen = select_terminals(hierarchy_, degrees, targets_, extra,
                                           request_.module_size, nodes - 1, rng);
      const std::size_t share = edges - (nodes > extra ? layer.wiring.edge_count() : 0);
      Layer part = part_of(dealt_layer(rng), chosen, share, rng);
      if (nodes > extra) part.append(layer);
      layer = std::move(part);
    }
    layer.make_simple(edges, degrees, rng, cancel_);
    Annealer annealer(layer.wiring, layer.targets, wide_schedule, rng, cancel_);
    annealer.shape(request_.effort);
    layer.wiring = annealer.ends().wiring();
    return layer;
  }

  Layer shaped_layers(Rng& rng) const {
    const Node n = grammar_.node_count();
    const std::size_t m = grammar_.edge_count();
    const Node others = std::max(nodes_ / n, 1U) - 1;
    // Rounding may give the nodes a whole layer that the edges fall short of.
    const std::size_t first_edges = std::max(edges_ - others * m, nodes_ >= n ? m : 0);
    std::vector<Layer> layers(others + 1);
    const std::uint64_t seed = rng.next();
    parallel_for(layers.size(), [&](std::size_t i) {
      Rng own(seed + i);
      layers[i] =
          i == 0 ? shaped_layer(nodes_ - others * n, first_edges, own) : shaped_layer(n, m, own);
    });
    Layer all;
    all.wiring.terminals.reserve(2 * (first_edges + others * m));
    all.wiring.scopes.reserve(all.wiring.terminals.capacity());
    for (Layer& layer : layers) all.append(std::exchange(layer, {}));
    return all;
  }

  /// A piece with most of the nodes grows with the scale, and the others become more numerous.
  std::vector<Node> pieces_of(std::span<const Node> origins, std::vector<Node>& giant) const {
    std::vector<Node> pieces(origins.size());
    std::vector<Node> latest(hierarchy_.pieces().count,
                             no_node);  // by piece, its first node in a layer
    Node layer_start = 0;
    for (Node v = 0; v < origins.size(); ++v) {
      if (v > 0 && (origins.size() - v) % grammar_.node_count() == 0) layer_start = v;
      const Node piece = hierarchy_.pieces().part[origins[v]];
      if (latest[piece] == no_node || (piece != giant_ && latest[piece] < layer_start))
        latest[piece] = v;
      pieces[v] = latest[piece];
      if (piece == giant_) giant.push_back(v);
    }
    return pieces;
  }

  Graph finish(Layer& all, std::span<const Node> pieces, std::span<const Node> giant,
               Rng& rng) const {
    Annealer annealer(std::exchange(all.wiring, {}), all.targets, wide_schedule, rng, cancel_);
    annealer.include_quads();
    if (nodes_ > grammar_.node_count()) {
      const Buckets<Node> copies(grammar_.node_count(), [&](auto put) {
        for (const Node v : giant) put(all.origins[v], v);
      });
      weave(annealer, all.origins, copies, rng, cancel_);
    }
    annealer.refine(request_.effort);
    reconnect(annealer, pieces, request_.scale > 1 ? most_joining_cost : any_cost, rng, cancel_);
    if (request_.scale == 1)
      steer_path_length(annealer, likely_path_length(grammar_, rng, cancel_), pieces, rng, cancel_);
    return annealer.ends().graph();
  }

  const Grammar& grammar_;
  const Targets& targets_;
  FreshRequest request_;
  const Cancel& cancel_;
  Hierarchy hierarchy_;
  Node nodes_ = 0;
  std::size_t edges_ = 0;
  Node giant_ = no_node;
};

}  // namespace

FreshGraph fresh_graph(const Grammar& grammar, const Targets& targets, const FreshRequest& request,
                       Rng& rng, const Cancel& cancel) {
  return Builder(grammar, targets, request, cancel).build(rng);
}

}  // namespace cnrg
