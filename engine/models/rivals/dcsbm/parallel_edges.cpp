#include "models/rivals/dcsbm/parallel_edges.hpp"

#include <unordered_map>

#include "core/buckets.hpp"
#include "models/sampling.hpp"

namespace cnrg {

void undo_parallel_edges(std::vector<Node>& ends, std::span<const Node> block, Node block_count,
                         unsigned shift, Rng& rng, const Cancel& cancel) {
  constexpr int repair_rounds = 200;
  const Buckets<std::uint32_t> ends_in(block_count, [&](auto put) {
    for (std::uint32_t end = 0; end < ends.size(); ++end) put(block[ends[end]], end);
  });
  std::unordered_map<std::uint64_t, std::uint32_t> copies(ends.size());
  const auto is_loop = [&](std::uint32_t end) { return (ends[end] ^ ends[end ^ 1]) >> shift == 0; };
  // Each returns 1 if the edge is wasted.
  const auto lay = [&](std::uint32_t end) {
    return copies[pair_key(ends[end], ends[end ^ 1])]++ > 0 || is_loop(end) ? 1 : 0;
  };
  const auto lift = [&](std::uint32_t end) {
    const auto found = copies.find(pair_key(ends[end], ends[end ^ 1]));
    if (--found->second > 0) return 1;
    copies.erase(found);
    return is_loop(end) ? 1 : 0;
  };
  const auto exchange = [&](std::uint32_t a, std::uint32_t b) {
    int change = -lift(a);
    change -= lift(b);
    std::swap(ends[a], ends[b]);
    change += lay(a);
    return change + lay(b);
  };
  const auto sound = [&](std::uint32_t end) {
    return !is_loop(end) && copies.at(pair_key(ends[end], ends[end ^ 1])) == 1;
  };

  std::vector<std::uint32_t> wasted;
  for (std::uint32_t end = 0; end < ends.size(); end += 2) {
    cancel.check_at(end);
    if (lay(end) > 0) wasted.push_back(end);
  }
  for (int round = 0; round < repair_rounds; ++round) {
    for (std::size_t i = 0; i < wasted.size(); ++i) {
      cancel.check_at(i);
      const std::uint32_t end = wasted[i] ^ rng.below(2);
      const auto choices = ends_in[block[ends[end]]];
      const std::uint32_t other = choices[rng.below(choices.size())];
      if (other / 2 == end / 2 || sound(end)) continue;
      if (exchange(end, other) > 0) {
        exchange(end, other);
      } else if (sound(end)) {
        wasted[i] = other;
      }
    }
    std::erase_if(wasted, sound);
  }
}

}  // namespace cnrg
