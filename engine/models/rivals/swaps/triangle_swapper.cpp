#include "models/rivals/swaps/triangle_swapper.hpp"

#include "models/degrees.hpp"

namespace cnrg {

TriangleSwapper::TriangleSwapper(const Graph& graph)
    : graph_(graph),
      swapper_(graph.edges(), degree_sequence(graph)),
      neighbors_(graph.targets().size()),
      slot_of_(neighbors_.size()),
      end_in_(neighbors_.size()),
      side_(graph.node_count(), 0) {
  std::vector<std::uint32_t> next(graph.offsets().begin(), graph.offsets().end());
  for (std::uint32_t end = 0; end < neighbors_.size(); ++end) {
    const std::uint32_t slot = slot_of_[end] = next[swapper_.at(end)]++;
    end_in_[slot] = end;
    neighbors_[slot] = swapper_.at(end ^ 1);
  }
}

std::optional<EndSwap> TriangleSwapper::propose_closing(Rng& rng) const {
  constexpr std::size_t most_looks = 32;
  const std::uint32_t a = rng.below(neighbors_.size());
  const Node u = swapper_.at(a);
  const auto near = neighbors(swapper_.at(a ^ 1));
  const Node middle = near[rng.below(near.size())];
  if (middle == u) return {};
  const auto far = neighbors(middle);
  std::size_t place = rng.below(far.size());
  for (std::size_t looks = std::min(far.size(), most_looks); looks > 0; --looks) {
    const Node x = far[place];
    if (graph_.degree(x) == graph_.degree(u) && x != u)
      return swapper_.between(a, end_in_[graph_.offsets()[x] + rng.below(graph_.degree(x))]);
    if (++place == far.size()) place = 0;
  }
  return {};
}

void TriangleSwapper::apply(const EndSwap& swap) {
  swapper_.apply(swap);
  std::swap(slot_of_[swap.a], slot_of_[swap.b]);
  for (const std::uint32_t end : {swap.a, swap.b}) {
    end_in_[slot_of_[end]] = end;
    neighbors_[slot_of_[end]] = swapper_.at(end ^ 1);
    neighbors_[slot_of_[end ^ 1]] = swapper_.at(end);
  }
}

}  // namespace cnrg
