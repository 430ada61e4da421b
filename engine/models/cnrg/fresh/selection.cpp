#include "models/cnrg/fresh/selection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace cnrg {
namespace {

/// Nodes, degrees, triangles, squared degrees, neighbours' degrees, clustering and leaves.
using Traits = std::array<double, 7>;
/// The relative error that is let pass. Beyond it, an error counts in these units.
constexpr Traits slack{0.02, 0.01, 0.02, 0.1, 0.1, 0.03, 0.03};
/// A typed graph has more: the ends of each type, which must find mates, and the commonest colours.
constexpr double type_slack = 0.01;
constexpr double color_slack = 0.02;
constexpr std::size_t balanced_colors = 16;
/// Fewer subtrees than this would seldom be typical.
constexpr Node least_subtrees = 8;
constexpr std::uint64_t least_dense_degree = 8;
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

std::vector<Color> commonest_colors(const Wiring& wiring) {
  std::map<Color, Node> counts;
  for (const Color color : wiring.colors) ++counts[color];
  std::vector<Color> colors;
  for (const auto& [color, count] : counts) colors.push_back(color);
  std::ranges::stable_sort(colors, std::greater(), [&](Color color) { return counts[color]; });
  colors.resize(std::min(colors.size(), balanced_colors));
  return colors;
}

class Selection {
 public:
  Selection(const Wiring& wiring, std::span<const std::uint32_t> degrees, const Targets& targets,
            Node count, std::uint32_t most_degree)
      : chosen_(degrees.size(), false), slack_(slack.begin(), slack.end()) {
    const std::vector<Color> colors = commonest_colors(wiring);
    slack_.insert(slack_.end(), colors.size(), color_slack);
    const std::size_t first_type = slack_.size();
    if (!wiring.types.empty())
      slack_.insert(slack_.end(), std::ranges::max(wiring.types) + 1, type_slack);
    const std::size_t width = slack_.size();
    wanted_ = sums_ = std::vector<double>(width, 0);
    before_.assign((degrees.size() + 1) * width, 0);
    for (std::size_t end = 0; end < wiring.types.size(); ++end)
      ++before_[(wiring.terminals[end] + 1) * width + first_type + wiring.types[end]];
    for (Node v = 0; v < degrees.size(); ++v) {
      const auto triangles = static_cast<double>(targets.triangles[v]);
      const auto sum = static_cast<double>(targets.neighbor_degrees[v]);
      const Traits full = traits_of(degrees[v], degrees[v], triangles, sum);
      double* held = &before_[(v + 1) * width];
      std::ranges::copy(traits_of(degrees[v], std::min(degrees[v], most_degree), triangles, sum),
                        held);
      for (std::size_t i = 0; i < colors.size(); ++i)
        held[full.size() + i] = wiring.colors[v] == colors[i] ? 1 : 0;
      for (std::size_t i = 0; i < width; ++i) {
        wanted_[i] +=
            (i < full.size() ? full[i] : held[i]) * count / static_cast<double>(degrees.size());
        held[i] += before_[v * width + i];
      }
    }
  }

  bool has(Node v) const { return chosen_[v]; }
  double size() const { return sums_[0]; }

  void flip(Scope tree) {
    for (std::size_t i = 0; i < sums_.size(); ++i) sums_[i] += change(tree, i);
    for (Node v = tree.first; v < tree.first + tree.size; ++v) chosen_[v].flip();
  }

  /// Exchanges a chosen one of `trees` for another, for as long as that helps.
  void balance(const std::vector<Scope>& trees, Rng& rng) {
    std::array<std::vector<Scope>, 2> sides;
    for (const Scope tree : trees) sides[has(tree.first) ? 1 : 0].push_back(tree);
    if (sides[0].empty() || sides[1].empty()) return;
    double error = error_after({}, {});
    for (std::size_t i = 0; i < balancing_tries + trees.size() && error > 0; ++i) {
      Scope& in = sides[0][rng.below(sides[0].size())];
      Scope& out = sides[1][rng.below(sides[1].size())];
      const double after = error_after(in, out);
      // Small gains are not worth taking a node from its neighbours.
      if (after > 0.9 * error && after > error - 1) continue;
      flip(in);
      flip(out);
      std::swap(in, out);
      error = after;
    }
  }

 private:
  /// In trait i, if the tree were flipped.
  double change(Scope tree, std::size_t i) const {
    const auto before = [&](Node v) { return before_[v * slack_.size() + i]; };
    return (has(tree.first) ? -1 : 1) * (before(tree.first + tree.size) - before(tree.first));
  }

  double error_after(Scope in, Scope out) const {
    double error = 0;
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      const double sum = sums_[i] + change(in, i) + change(out, i);
      const double beyond = std::abs(sum - wanted_[i]) / (slack_[i] * (wanted_[i] + 1)) - 1;
      if (beyond > 0) error += beyond * beyond;
    }
    return error;
  }

  std::vector<bool> chosen_;
  std::vector<double> slack_;
  std::vector<double> before_;  // by terminal and trait, the sums over those before it
  std::vector<double> wanted_;
  std::vector<double> sums_;
};

}  // namespace

std::vector<Node> select_terminals(const Hierarchy& hierarchy, const Wiring& wiring,
                                   const Targets& targets, Node count, Node module_size,
                                   std::uint32_t most_degree, Rng& rng) {
  const Node n = wiring.node_count;
  const std::vector<std::uint32_t> degrees = wiring.degrees();
  Selection selection(wiring, degrees, targets, count, most_degree);
  std::vector<Scope> trees = hierarchy.modules(std::clamp(count / least_subtrees, 1U, module_size));
  rng.shuffle(trees);
  for (const Scope tree : trees) {
    if (selection.size() + tree.size <= count) selection.flip(tree);
  }
  selection.balance(trees, rng);

  for (Node v = rng.below(n); selection.size() != count; v = (v + 1) % n) {
    if (selection.has(v) == (selection.size() > count)) selection.flip({v, 1});
  }
  // A node with clustering over a half would not find its triangles without its group.
  std::vector<Scope> singles;
  for (Node v = 0; v < n; ++v) {
    const std::uint64_t degree = degrees[v];
    if (degree < least_dense_degree || 4 * targets.triangles[v] < degree * (degree - 1))
      singles.push_back({v, 1});
  }
  selection.balance(singles, rng);

  std::vector<Node> chosen;
  for (Node v = 0; v < n; ++v) {
    if (selection.has(v)) chosen.push_back(v);
  }
  return chosen;
}

}  // namespace cnrg
