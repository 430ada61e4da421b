// Leiden (Traag, Waltman and van Eck 2019), two iterations. Each level moves nodes between
// communities, refines every community into well-connected pieces, and makes each piece a node
// that starts in its community. A piece takes its best merge: the limit of the paper's
// randomised choice as θ goes to 0.

#include "cluster/clusterer.hpp"
#include "cluster/modularity.hpp"
#include "core/parallel.hpp"

namespace cnrg {
namespace {

class Leiden {
 public:
  Leiden(const Cancel& cancel, double resolution)
      : resolution_(resolution), cancel_(cancel), moves_(cancel) {}

  Partition operator()(const Graph& graph, Rng& rng) {
    base_.assign(graph, resolution_);
    fill_in_order(labels_, graph.node_count());
    iterate(rng);
    iterate(rng);
    return connected_pieces(graph, labels_);
  }

 private:
  /// Improves `labels_` by one pass over all levels.
  void iterate(Rng& rng) {
    const WeightedGraph* network = &base_;
    community_ = labels_;
    fill_in_order(holder_, base_.size());
    while (true) {
      moves_.move_nodes(*network, community_, rng);
      const Node communities = moves_.renumber(community_);
      if (communities == network->size()) break;

      refine(*network, communities, rng);
      Node pieces = moves_.renumber(piece_);
      if (pieces == network->size()) {  // no merge: the levels would never shrink
        piece_ = community_;
        pieces = communities;
      }
      moves_.aggregate(*network, piece_, pieces, spare_);
      order_.resize(pieces);
      for (Node v = 0; v < piece_.size(); ++v) order_[piece_[v]] = community_[v];
      std::swap(community_, order_);
      for (Node& holder : holder_) holder = piece_[holder];
      std::swap(coarse_, spare_);
      network = &coarse_;
    }
    for (Node v = 0; v < base_.size(); ++v) labels_[v] = community_[holder_[v]];
  }

  /// Communities do not affect one another here, so a large network takes them one at a time, which
  /// suits the cache, and in parallel. The result is the same.
  void refine(const WeightedGraph& network, Node communities, Rng& rng) {
    fill_in_order(piece_, network.size());
    pieces_.resize(network.size());
    community_volumes_.assign(communities, 0);
    fill_in_order(order_, network.size());
    const bool small = network.size() < cached_nodes;
    if (small) start_as_single_pieces(network, order_);
    rng.shuffle(order_);
    if (small) return merge_pieces(network, order_, tally_);

    const Buckets<Node> members(communities, [&](auto put) {
      for (const Node v : order_) put(community_[v], v);
    });
    const std::size_t shares = share_count(network);
    parallel_for(shares, [&](std::size_t share) {
      Tally tally;
      for (std::size_t c = share; c < communities; c += shares) {
        cancel_.check_at(c / shares);
        start_as_single_pieces(network, members[c]);
        merge_pieces(network, members[c], tally);
      }
    });
  }

  void start_as_single_pieces(const WeightedGraph& network, std::span<const Node> nodes) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      network.look_ahead(nodes.subspan(i), community_, [](Node) {});
      cancel_.check_at(i + 1);
      const Node v = nodes[i];
      std::uint32_t cut = 0;
      for (const auto [to, weight] : network.arcs_of(v)) {
        cut += community_[to] == community_[v] ? weight : 0;
      }
      pieces_[v] = {network.volumes[v], cut, true};
      community_volumes_[community_[v]] += network.volumes[v];
    }
  }

  void merge_pieces(const WeightedGraph& network, std::span<const Node> nodes, Tally& tally) {
    tally.reserve(network.size());
    std::size_t step = 0;
    for (const Node v : nodes) {
      cancel_.check_at(++step);
      const Node home = community_[v];
      const std::int64_t whole = community_volumes_[home];
      const auto well_connected = [&](const Piece& piece) {
        return network.gain(piece.cut, piece.volume, whole - piece.volume) >= 0;
      };
      const Piece own = pieces_[v];
      if (!own.single || !well_connected(own)) continue;

      // Edges out of the community go to v's own piece, which spares a branch at each.
      for (const auto [to, weight] : network.arcs_of(v))
        tally.add(piece_[community_[to] == home ? to : v], weight);
      Node best = v;
      std::int64_t best_gain = -1;
      std::uint32_t shared = 0;
      tally.drain([&](Node p, std::uint32_t weight) {
        const std::int64_t gain = network.gain(weight, own.volume, pieces_[p].volume);
        if (gain <= best_gain || p == v || !well_connected(pieces_[p])) return;
        best = p;
        best_gain = gain;
        shared = weight;
      });
      if (best == v) continue;
      piece_[v] = best;
      pieces_[best] = {pieces_[best].volume + own.volume, pieces_[best].cut + own.cut - 2 * shared,
                       false};
    }
  }

  struct Piece {
    std::uint32_t volume;
    std::uint32_t cut;  // the weight of its edges to the rest of its community
    bool single;
  };

  double resolution_;
  Cancel cancel_;
  ModularityMoves moves_;
  Tally tally_;
  WeightedGraph base_;
  WeightedGraph coarse_;
  WeightedGraph spare_;
  std::vector<Node> labels_;     // each original node's community
  std::vector<Node> holder_;     // each original node's node at this level
  std::vector<Node> community_;  // by node at this level, as is `piece_`
  std::vector<Node> piece_;
  std::vector<Node> order_;
  std::vector<Piece> pieces_;
  std::vector<std::int64_t> community_volumes_;
};

}  // namespace

Divider leiden_divider(const Cancel& cancel, const Settings& settings) {
  return Leiden(cancel, settings[resolution_option]);
}

}  // namespace cnrg
