#include "models/summarizers/slashburn.hpp"

#include <algorithm>
#include <cmath>

#include "core/heap.hpp"
#include "core/tally.hpp"
#include "models/bits.hpp"
#include "models/degrees.hpp"
#include "models/sampling.hpp"
#include "models/summarizers/summarizer.hpp"

namespace cnrg {
namespace {

constexpr Node most_rounds = 200;

class Shatterer {
 public:
  Shatterer(const Graph& graph, Rng& rng)
      : graph_(graph),
        giant_(random_order(graph.node_count(), rng)),
        degrees_(degree_sequence(graph)),
        last_hub_(graph.node_count(), 0),
        gone_(graph.node_count(), false),
        seen_in_(graph.node_count(), 0) {
    for (Node i = 0; i < giant_.size(); ++i) hubs_.push({~degrees_[giant_[i]], i, giant_[i]});
  }

  Shattering run(const Cancel& cancel) && {
    const Node hubs_per_round = (graph_.node_count() + most_rounds - 1) / most_rounds;
    for (Node round = 1; giant_.size() > hubs_per_round; ++round) {
      cancel.check();
      for (Node i = 0; i < hubs_per_round; ++i) slash();
      burn(round);
    }
    result_.order.insert(result_.order.end(), giant_.begin(), giant_.end());
    result_.order.insert(result_.order.end(), spokes_.rbegin(), spokes_.rend());
    result_.pieces.push_back(std::move(giant_));
    return std::move(result_);
  }

 private:
  struct Entry {
    std::uint32_t inverted_degree;
    std::uint32_t tie;
    Node node;

    auto operator<=>(const Entry&) const = default;
  };

  struct Component {
    Node last_hub = 0;
    std::vector<Node> nodes;
  };

  Node take_hub() {
    while (true) {
      const Entry top = hubs_.pop();
      if (gone_[top.node]) continue;
      if (top.inverted_degree == ~degrees_[top.node]) return top.node;
      hubs_.push({~degrees_[top.node], top.tie, top.node});
    }
  }

  void slash() {
    const Node hub = result_.order.emplace_back(take_hub());
    gone_[hub] = true;
    std::vector<Node>& piece = result_.pieces.emplace_back(1, hub);
    for (const Node v : graph_.neighbors(hub)) {
      if (gone_[v]) continue;
      --degrees_[v];
      last_hub_[v] = static_cast<Node>(result_.order.size());
      piece.push_back(v);
    }
  }

  Component component_of(Node start, Node round) {
    Component component{0, {start}};
    seen_in_[start] = round;
    for (std::size_t next = 0; next < component.nodes.size(); ++next) {
      const Node u = component.nodes[next];
      component.last_hub = std::max(component.last_hub, last_hub_[u]);
      for (const Node v : graph_.neighbors(u)) {
        if (!gone_[v] && std::exchange(seen_in_[v], round) != round) component.nodes.push_back(v);
      }
    }
    return component;
  }

  void burn(Node round) {
    std::vector<Component> parts;
    for (const Node v : giant_) {
      if (!gone_[v] && seen_in_[v] != round) parts.push_back(component_of(v, round));
    }
    const auto largest = std::ranges::max_element(
        parts, {}, [](const Component& part) { return part.nodes.size(); });
    giant_ = std::move(largest->nodes);
    parts.erase(largest);
    // The spokes of one hub go side by side, so that their edges to it share blocks.
    std::ranges::stable_sort(parts, {}, [](const Component& part) {
      return std::pair(part.last_hub, part.nodes.size());
    });
    for (Component& part : parts) {
      for (const Node v : part.nodes) gone_[v] = true;
      spokes_.insert(spokes_.end(), part.nodes.begin(), part.nodes.end());
      result_.pieces.push_back(std::move(part.nodes));
    }
  }

  const Graph& graph_;
  std::vector<Node> giant_;
  std::vector<std::uint32_t> degrees_;  // among the nodes that are left
  std::vector<Node> last_hub_;          // the latest hub next to each node, counted from 1
  std::vector<bool> gone_;
  std::vector<Node> seen_in_;
  MinHeap<Entry> hubs_;
  std::vector<Node> spokes_;
  Shattering result_;
};

/// At the best of the widths 1, 2, 4, ..., up to one block for the whole matrix.
double least_blockwise_bits(const Graph& graph, std::span<const Node> order, const Cancel& cancel) {
  double least = HUGE_VAL;
  for (Node width = 1; width == 1 || width / 2 < graph.node_count(); width *= 2) {
    cancel.check();
    least = std::min(least, blockwise_bits(graph, order, width));
  }
  return least;
}

}  // namespace

Shattering slashburn(const Graph& graph, Rng& rng, const Cancel& cancel) {
  return Shatterer(graph, rng).run(cancel);
}

double blockwise_bits(const Graph& graph, std::span<const Node> order, Node width) {
  const Node n = graph.node_count();
  const Node bands = (n + width - 1) / width;
  const auto extent = [&](Node band) -> std::uint64_t { return std::min(width, n - band * width); };
  const std::vector<Node> place = inverse(order);
  Tally edges;
  edges.reserve(bands);
  double bits = 0;
  for (Node row = 0; row < bands; ++row) {
    for (const Node u : order.subspan(std::size_t{row} * width, extent(row))) {
      for (const Node v : graph.neighbors(u)) {
        if (place[u] < place[v]) edges.add(place[v] / width, 1);
      }
    }
    edges.drain([&](Node column, std::uint32_t count) {
      const auto cells = column == row ? pairs_among(extent(row)) : extent(row) * extent(column);
      bits += 2 * lg(bands) + cell_bits(cells, count);
    });
  }
  return bits;
}

SummarySize summarize_slashburn(const Graph& source, std::uint64_t seed, const Cancel& cancel) {
  Rng rng(seed);
  std::vector<Node> given(source.node_count());
  std::iota(given.begin(), given.end(), 0U);
  return {least_blockwise_bits(source, slashburn(source, rng, cancel).order, cancel),
          least_blockwise_bits(source, given, cancel)};
}

}  // namespace cnrg
