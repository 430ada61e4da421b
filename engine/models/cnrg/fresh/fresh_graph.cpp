// Layers are shaped alone, woven into one graph, and refined as a whole. Last come the repairs that
// wide scopes call for: of the components and, at scale 1, of the path length.

#include "models/cnrg/fresh/fresh_graph.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/cnrg/fresh/path_length.hpp"
#include "models/cnrg/fresh/shaping.hpp"
#include "models/cnrg/fresh/stand_in.hpp"
#include "models/cnrg/fresh/weave.hpp"
#include "models/cnrg/reconnect.hpp"

namespace cnrg {
namespace {

/// A sample with fewer edges gets as much work as if it had more, up to this many times.
constexpr double small_sample = 10'000;
constexpr double most_boost = 8;
/// Beyond this, an edge more does less harm than a swap.
constexpr double most_joining_cost = 4;

/// What is to be connected in a sample. A piece with most of the source's nodes grows with the
/// scale, and the others become more numerous.
struct Pieces {
  Pieces(const Partition& of_source, std::span<const Node> origins) : labels(origins.size()) {
    const Buckets<Node> terminals = members(of_source);
    const std::size_t n = of_source.part.size();
    std::vector<Node> latest(of_source.count, no_node);
    Node layer_start = 0;
    for (Node v = 0; v < origins.size(); ++v) {
      if ((origins.size() - v) % n == 0) layer_start = v;
      const Node piece = of_source.part[origins[v]];
      const bool grows = 2 * terminals[piece].size() > n;
      if (latest[piece] == no_node || (!grows && latest[piece] < layer_start)) latest[piece] = v;
      labels[v] = latest[piece];
      if (grows) giant.push_back(v);
    }
  }

  /// By node, the first node of its piece.
  std::vector<Node> labels;
  std::vector<Node> giant;
};

}  // namespace

FreshGraph fresh_graph(const Grammar& grammar, const Targets& targets, FreshRequest request,
                       Rng& rng, const Cancel& cancel) {
  const double edges = std::round(request.scale * static_cast<double>(grammar.edge_count()));
  if (request.scale * grammar.node_count() + edges >= graph_size_limit) {
    throw InputError("at this scale the sample would pass " + with_commas(graph_size_limit) +
                     " nodes and edges; choose a smaller one");
  }
  request.effort *= std::clamp(small_sample / (edges + 1), 1.0, most_boost);
  const Hierarchy hierarchy(grammar);
  std::optional<StandIn> stand_in;
  if (request.module_size == 0 || request.scale == 1)
    stand_in.emplace(grammar, hierarchy, targets, cancel);
  if (request.module_size == 0) request.module_size = stand_in->module_size();

  Layer all = shaped_layers(grammar, hierarchy, targets, request, rng, cancel);
  const Pieces pieces(hierarchy.pieces(), all.origins);
  Annealer annealer(std::exchange(all.wiring, {}), all.targets, fresh_schedule(request), rng,
                    cancel);
  if (all.origins.size() > grammar.node_count()) {
    const Buckets<Node> copies(grammar.node_count(), [&](auto put) {
      for (const Node v : pieces.giant) put(all.origins[v], v);
    });
    weave(annealer, all.origins, copies, rng, cancel);
  }
  annealer.include_quads();
  annealer.refine(request.effort);
  reconnect(annealer, pieces.labels, request.scale > 1 ? most_joining_cost : any_cost, rng, cancel);
  if (request.scale == 1)
    steer_path_length(annealer, stand_in->path_length(), pieces.labels, rng, cancel);

  Wiring wiring = annealer.ends().wiring();
  if (request.scale != 1) join_up(wiring, components(annealer.ends().graph()), pieces.giant, rng);
  return {std::move(wiring), std::move(all.origins), request.module_size};
}

}  // namespace cnrg
