#include "models/cnrg/fresh/selection.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace cnrg {
namespace {

/// Nodes, degrees, triangles, squared degrees, neighbours' degrees, clustering and leaves.
using Traits = std::array<double, 7>;
/// The relative error that is let pass. Beyond it, an error counts in these units.
constexpr Traits slack{0.002, 0.005, 0.02, 0.1, 0.1, 0.03, 0.03};
/// Fewer subtrees than this would seldom be typical.
constexpr Node least_subtrees = 8;
constexpr std::size_t balancing_tries = 20'000;

Traits traits_of(double degree, double held, double triangles, double neighbor_degrees) {
  const double clustering = degree < 2 ? 0 : triangles / (degree * (degree - 1) / 2);
  return {1,
          held,
          clustering * held * (held - 1) / 2,
          held * held,
          neighbor_degrees,
          clustering,
          degree == 1 ? 1.0 : 0.0};
}

class Selection {
 public:
  Selection(std::span<const std::uint32_t> degrees, const Targets& targets, Node count,
            std::uint32_t most_degree)
      : chosen_(degrees.size(), false), before_(1) {
    for (Node v = 0; v < degrees.size(); ++v) {
      const auto triangles = static_cast<double>(targets.triangles[v]);
      const auto sum = static_cast<double>(targets.neighbor_degrees[v]);
      const Traits full = traits_of(degrees[v], degrees[v], triangles, sum);
      Traits held = traits_of(degrees[v], std::min(degrees[v], most_degree), triangles, sum);
      for (std::size_t i = 0; i < held.size(); ++i) {
        wanted_[i] += full[i] * count / static_cast<double>(degrees.size());
        held[i] += before_.back()[i];
      }
      before_.push_back(held);
    }
  }

  bool has(Node v) const { return chosen_[v]; }
  double size() const { return sums_[0]; }

  void flip(Scope tree) {
    sums_ = flipped(sums_, tree);
    for (Node v = tree.first; v < tree.first + tree.size; ++v) chosen_[v].flip();
  }

  /// Exchanges a chosen one of `trees` for another, for as long as that helps.
  void balance(const std::vector<Scope>& trees, Rng& rng) {
    std::array<std::vector<Scope>, 2> sides;
    for (const Scope tree : trees) sides[has(tree.first) ? 1 : 0].push_back(tree);
    if (sides[0].empty() || sides[1].empty()) return;
    double error = error_of(sums_);
    for (std::size_t i = 0; i < balancing_tries + trees.size() && error > 0; ++i) {
      Scope& in = sides[0][rng.below(sides[0].size())];
      Scope& out = sides[1][rng.below(sides[1].size())];
      const double after = error_of(flipped(flipped(sums_, in), out));
      // Small gains are not worth taking a node from its neighbours.
      if (after > 0.9 * error && after > error - 1) continue;
      flip(in);
      flip(out);
      std::swap(in, out);
      error = after;
    }
  }

 private:
  Traits flipped(Traits sums, Scope tree) const {
    for (std::size_t i = 0; i < sums.size(); ++i)
      sums[i] += (has(tree.first) ? -1 : 1) *
                 (before_[tree.first + tree.size][i] - before_[tree.first][i]);
    return sums;
  }

  double error_of(const Traits& sums) const {
    double error = 0;
    for (std::size_t i = 0; i < sums.size(); ++i) {
      const double beyond = std::abs(sums[i] - wanted_[i]) / (slack[i] * (wanted_[i] + 1)) - 1;
      if (beyond > 0) error += beyond * beyond;
    }
    return error;
  }

  std::vector<bool> chosen_;
  std::vector<Traits> before_;  // by terminal, the sums over those before it
  Traits wanted_{};
  Traits sums_{};
};

}  // namespace

std::vector<Node> select_terminals(const Hierarchy& hierarchy,
                                   std::span<const std::uint32_t> degrees, const Targets& targets,
                                   Node count, Node module_size, std::uint32_t most_degree,
                                   Rng& rng) {
  const auto n = static_cast<Node>(degrees.size());
  Selection selection(degrees, targets, count, most_degree);
  std::vector<Scope> trees = hierarchy.modules(std::clamp(count / least_subtrees, 1U, module_size));
  rng.shuffle(trees);
  for (const Scope tree : trees) {
    if (selection.size() + tree.size <= count) selection.flip(tree);
  }
  selection.balance(trees, rng);

  for (Node v = rng.below(n); selection.size() != count; v = (v + 1) % n) {
    if (selection.has(v) == (selection.size() > count)) selection.flip({v, 1});
  }
  selection.balance(hierarchy.modules(1), rng);

  std::vector<Node> chosen;
  for (Node v = 0; v < n; ++v) {
    if (selection.has(v)) chosen.push_back(v);
  }
  return chosen;
}

}  // namespace cnrg
