#include "metrics/shells.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace cnrg {

std::span<const ShellSearch::Shell> ShellSearch::from(std::span<const Node> starts,
                                                      const Cancel& cancel) {
  std::ranges::fill(marks_, Marks{});
  shells_.clear();
  std::vector<Node> reached(starts.begin(), starts.end());
  for (std::size_t i = 0; i < starts.size(); ++i)
    marks_[starts[i]] = {std::uint64_t{1} << i, std::uint64_t{1} << i};

  std::vector<std::pair<Node, std::uint64_t>> frontier;
  for (std::size_t step = 0; !reached.empty();) {
    frontier.clear();
    for (const Node v : reached) frontier.emplace_back(v, std::exchange(marks_[v].arriving, 0));
    reached.clear();
    Shell& shell = shells_.emplace_back();
    for (const auto& [u, searches] : frontier) {
      cancel.check_at(step++);
      work_ += std::popcount(searches) + graph_.degree(u);
      for (std::uint64_t left = searches; left != 0; left &= left - 1)
        ++shell[std::countr_zero(left)];
      for (const Node v : graph_.neighbors(u)) {
        Marks& marks = marks_[v];
        const std::uint64_t first = searches & ~marks.seen;
        if (first == 0) continue;
        if (marks.arriving == 0) reached.push_back(v);
        marks.arriving |= first;
        marks.seen |= first;
      }
    }
  }
  return shells_;
}

}  // namespace cnrg
