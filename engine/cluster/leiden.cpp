// Leiden (Traag, Waltman and van Eck 2019), two iterations. Each level moves nodes between
// communities, refines every community into well-connected pieces, and makes each piece a node
// that starts in its community. A piece takes its best merge: the limit of the paper's
// randomised choice as θ goes to 0.

#include <numeric>

#include "cluster/clusterer.hpp"
#include "cluster/modularity.hpp"
#include "core/parallel.hpp"

namespace cnrg {
namespace {

/// Divides one community into well-connected pieces. It works on a copy of the community's own
/// arcs, which stays in the cache where the network does not.
class Refiner {
 public:
  /// `place` numbers the members in a row. Sets `piece` of each to a member of its piece.
  void refine(const WeightedGraph& network, std::span<const Node> members,
              std::span<const Node> place, std::span<Node> piece, const Cancel& cancel) {
    const std::int64_t whole = copy(network, members, place, cancel);
    const auto well_connected = [&](const Piece& of) {
      return network.gain(of.cut, of.volume, whole - of.volume) >= 0;
    };
    for (Node v = 0; v < members.size(); ++v) {
      cancel.check_at(v + 1);
      const Piece own = pieces_[v];
      Node best = v;
      if (own.single && well_connected(own)) {
        for (std::size_t at = offsets_[v]; at < offsets_[v + 1]; ++at)
          tally_.add(holders_[arcs_[at].to], arcs_[at].weight);
        std::int64_t best_gain = -1;
        std::uint32_t shared = 0;
        tally_.drain([&](Node p, std::uint32_t weight) {
          const std::int64_t gain = network.gain(weight, own.volume, pieces_[p].volume);
          if (gain <= best_gain || !well_connected(pieces_[p])) return;
          best = p;
          best_gain = gain;
          shared = weight;
        });
        if (best != v)
          pieces_[best] = {pieces_[best].volume + own.volume,
                           pieces_[best].cut + own.cut - 2 * shared, false};
      }
      holders_[v] = best;
      piece[members[v]] = members[best];
    }
  }

 private:
  struct Piece {
    std::uint32_t volume;
    std::uint32_t cut;  // the weight of its edges to the rest of its community
    bool single;
  };

  /// Makes each member a piece, and returns their volume.
  std::int64_t copy(const WeightedGraph& network, std::span<const Node> members,
                    std::span<const Node> place, const Cancel& cancel) {
    const auto size = static_cast<Node>(members.size());
    const Node first = place[members[0]];
    if (pieces_.size() < size) {
      pieces_.resize(size);
      holders_.resize(size);
      offsets_.resize(size + 1);
      tally_.reserve(size);
    }
    std::int64_t whole = 0;
    std::size_t count = 0;
    for (Node i = 0; i < size; ++i) {
      cancel.check_at(i + 1);
      network.look_ahead(members.subspan(i), place, [](Node) {});
      const Node v = members[i];
      if (const std::size_t most = count + network.arc_count(v); arcs_.size() < most)
        arcs_.resize(2 * most);
      WeightedGraph::Arc* const arcs = arcs_.data();
      std::uint32_t cut = 0;
      network.for_each_arc(v, [&](Node to, std::uint32_t weight) {
        const Node local = place[to] - first;
        const std::uint32_t inside = local < size ? 1 : 0;
        arcs[count] = {local, weight};
        count += inside;
        cut += inside * weight;
      });
      offsets_[i + 1] = static_cast<std::uint32_t>(count);
      pieces_[i] = {network.volumes[v], cut, true};
      holders_[i] = i;
      whole += network.volumes[v];
    }
    return whole;
  }

  Tally tally_;
  std::vector<std::uint32_t> offsets_;
  std::vector<WeightedGraph::Arc> arcs_;
  std::vector<Piece> pieces_;
  std::vector<Node> holders_;  // each member's piece
};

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

  /// Communities do not affect one another here, so they are taken one at a time, and those of a
  /// large network in parallel.
  void refine(const WeightedGraph& network, Node communities, Rng& rng) {
    const Node n = network.size();
    fill_in_order(order_, n);
    rng.shuffle(order_);
    starts_.assign(communities + 2, 0);
    for (const Node c : community_) ++starts_[c + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(n);
    place_.resize(n);
    for (const Node v : order_) members_[place_[v] = starts_[community_[v] + 1]++] = v;
    piece_.resize(n);
    const auto refine_share = [&](Refiner& refiner, std::size_t first, std::size_t step) {
      for (std::size_t c = first; c < communities; c += step) {
        cancel_.check_at(c / step + 1);
        refiner.refine(network,
                       std::span(members_).subspan(starts_[c], starts_[c + 1] - starts_[c]), place_,
                       piece_, cancel_);
      }
    };
    const std::size_t shares = share_count(network);
    if (shares == 1) return refine_share(refiner_, 0, 1);
    parallel_for(4 * shares, [&](std::size_t share) {
      Refiner refiner;
      refine_share(refiner, share, 4 * shares);
    });
  }

  double resolution_;
  Cancel cancel_;
  ModularityMoves moves_;
  Refiner refiner_;
  WeightedGraph base_;
  WeightedGraph coarse_;
  WeightedGraph spare_;
  std::vector<Node> labels_;     // each original node's community
  std::vector<Node> holder_;     // each original node's node at this level
  std::vector<Node> community_;  // by node at this level, as is `piece_`
  std::vector<Node> piece_;
  std::vector<Node> order_;
  std::vector<Node> members_;  // community after community, each in a random order
  std::vector<Node> starts_;   // of each community there
  std::vector<Node> place_;    // of each node there
};

}  // namespace

Divider leiden_divider(const Cancel& cancel, const Settings& settings) {
  return Leiden(cancel, settings[resolution_option]);
}

Divider quick_leiden_divider(const Cancel& cancel, const Settings& settings) {
  const double resolution = settings[resolution_option];
  return [resolution, leiden = Leiden(cancel, resolution)](const Graph& graph, Rng& rng) mutable {
    if (is_indivisible(graph, MergeGain::of(std::ssize(graph.targets()), resolution)))
      return Partition{std::vector<Node>(graph.node_count(), 0), 1};
    return leiden(graph, rng);
  };
}

}  // namespace cnrg
