#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "core/buckets.hpp"
#include "core/cancel.hpp"
#include "core/random.hpp"
#include "models/cnrg/edge_counts.hpp"

namespace cnrg {

/// The nodes at the ends `a` and `b` change places: u–v and x–y become x–v and u–y.
struct EndSwap {
  std::uint32_t a, b;
  Node u, v, x, y;
};

/// Edges whose ends can be swapped, which keeps every degree. Ends 2i and 2i + 1 are edge i. A swap
/// may undo a loop or a parallel edge, and never makes one. Each operation is O(1).
class Swapper {
 public:
  /// Nodes change places only within their `groups`, or freely if there are none. `shift` is as in
  /// `Ports`.
  explicit Swapper(std::span<const Edge> edges, std::vector<Node> groups = {}, unsigned shift = 0);

  std::size_t edge_count() const { return ends_.size() / 2; }
  Node at(std::uint32_t end) const { return ends_[end]; }
  std::uint32_t copies(Node u, Node v) const { return counts_.count(u, v); }
  std::vector<Edge> edges() const;

  /// Empty if the swap is not allowed. The two ends must be of one group.
  std::optional<EndSwap> between(std::uint32_t a, std::uint32_t b) const {
    const EndSwap swap{a, b, ends_[a], ends_[a ^ 1], ends_[b], ends_[b ^ 1]};
    const bool two_loops = swap.u == swap.v && swap.x == swap.y;
    if (swap.u == swap.x || swap.v == swap.y || (swap.x ^ swap.v) >> shift_ == 0 ||
        (swap.u ^ swap.y) >> shift_ == 0 || two_loops || copies(swap.x, swap.v) > 0 ||
        copies(swap.u, swap.y) > 0)
      return {};
    return swap;
  }

  /// Any swap is drawn as often as the one that undoes it. So if refusals count as steps, a walk
  /// tends to the uniform distribution (Fosdick, Larremore, Nishimura and Ugander 2018).
  std::optional<EndSwap> propose(Rng& rng) const {
    const std::uint32_t a = rng.below(ends_.size());
    if (groups_.empty()) return between(a, rng.below(ends_.size()));
    const auto peers = ends_in_[groups_[ends_[a]]];
    return between(a, peers[rng.below(peers.size())]);
  }

  void apply(const EndSwap& swap);

 private:
  std::vector<Node> ends_;
  std::vector<Node> groups_;
  unsigned shift_;
  Buckets<std::uint32_t> ends_in_;
  EdgeCounts counts_;
};

enum class Mixed { fully, slowly, not_at_all };

/// Calls `step`, which says whether it swapped, until there have been about ten swaps for each
/// edge, or 200 tries. To stop at a count of swaps would favour the graphs that allow many, so the
/// first half of the walk only sets the length of the second. It ends early once `done`.
template <class Step, class Done = bool (*)()>
Mixed walk(
    std::size_t edges, const Cancel& cancel, Step step, Done done = [] { return false; }) {
  if (edges < 2) return Mixed::not_at_all;
  const std::size_t sweep = std::max<std::size_t>(edges, 20);
  std::size_t tries = 0;
  std::size_t swaps = 0;
  for (; swaps < 5 * sweep && tries < 100 * sweep && !done(); ++tries) {
    cancel.check_at(tries);
    swaps += step() ? 1 : 0;
  }
  if (swaps == 0) return Mixed::not_at_all;
  for (; tries > 0 && !done(); --tries) {
    cancel.check_at(tries);
    step();
  }
  return swaps < 2 * edges ? Mixed::slowly : Mixed::fully;
}

/// Makes `graph` a uniform one among those that swaps within the `groups` can reach. O(n + m).
Mixed shuffle_edges(Graph& graph, std::vector<Node> groups, Rng& rng, const Cancel& cancel,
                    unsigned shift = 0);

}  // namespace cnrg
