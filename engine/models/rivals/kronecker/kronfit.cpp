#include "models/rivals/kronecker/kronfit.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/dispatch.hpp"
#include "core/prefetch.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

constexpr int fitting_rounds = 100;
constexpr int sweeps_per_round = 4;
constexpr int ascent_steps = 20;
constexpr double least_entry = 1e-4;

/// The chance of a cell of the Kronecker power is a^i b^j c^l, with i + j + l = k. Cells with the
/// same exponents are of one kind, numbered j(k + 1) + l.
template <class Visit>
void for_each_kind(std::uint32_t k, const Initiator& initiator, Visit visit) {
  const Initiator logs{std::log(initiator[0]), std::log(initiator[1]), std::log(initiator[2])};
  for (std::uint32_t j = 1; j <= k; ++j) {  // j = 0 is the diagonal
    for (std::uint32_t l = 0; j + l <= k; ++l) {
      const std::array<std::uint32_t, 3> powers{k - j - l, j, l};
      visit(j * (k + 1) + l, powers, powers[0] * logs[0] + j * logs[1] + l * logs[2]);
    }
  }
}

/// What an edge adds to the log-likelihood of the empty graph. As in the paper, ln(1 − p) is taken
/// as −p − p²/2, which gives the empty graph's a closed form.
double edge_gain(double log_chance) {
  const double chance = std::exp(log_chance);
  return log_chance + chance + chance * chance / 2;
}

struct Likelihood {
  double value = 0;
  /// By the logarithms of the entries, in which the value is concave.
  Initiator gradient{};
};

Likelihood likelihood(std::uint32_t k, const Initiator& initiator,
                      std::span<const double> edges_by_kind) {
  Likelihood result;
  for (const double power : {1.0, 2.0}) {
    const double a = std::pow(initiator[0], power);
    const double b = std::pow(initiator[1], power);
    const double c = std::pow(initiator[2], power);
    const double all = std::pow(a + 2 * b + c, k - 1);
    const double diagonal = std::pow(a + c, k - 1);
    result.value -= (all * (a + 2 * b + c) - diagonal * (a + c)) / (2 * power);
    result.gradient[0] -= k * a * (all - diagonal) / 2;
    result.gradient[1] -= k * b * all;
    result.gradient[2] -= k * c * (all - diagonal) / 2;
  }
  for_each_kind(k, initiator, [&](std::uint32_t kind, const auto& powers, double log_chance) {
    if (edges_by_kind[kind] == 0) return;
    const double chance = std::exp(log_chance);
    result.value += edges_by_kind[kind] * edge_gain(log_chance);
    for (std::size_t i = 0; i < 3; ++i)
      result.gradient[i] += edges_by_kind[kind] * powers[i] * (1 + chance + chance * chance);
  });
  return result;
}

/// Steps up the gradient, with a step that grows while it gains and shrinks when it does not.
Initiator ascend(std::uint32_t k, Initiator at, std::span<const double> edges_by_kind) {
  Likelihood here = likelihood(k, at, edges_by_kind);
  double rate = 1 / (k * k * std::accumulate(edges_by_kind.begin(), edges_by_kind.end(), 1.0));
  for (int step = 0; step < ascent_steps; ++step) {
    Initiator next{};
    for (std::size_t i = 0; i < 3; ++i)
      next[i] = std::clamp(at[i] * std::exp(rate * here.gradient[i]), least_entry, 1.0);
    const Likelihood there = likelihood(k, next, edges_by_kind);
    rate *= there.value > here.value ? 2 : 0.25;
    if (there.value <= here.value) continue;
    at = next;
    here = there;
  }
  return at;
}

/// Which node has which row. Nodes from n up are the padding.
class Placement {
 public:
  /// Starts with the highest degrees in the rows of the fewest ones.
  Placement(const Graph& graph, Rng& rng)
      : graph_(graph), edges_(graph.edges()), k_(kronecker_levels(graph.node_count())) {
    const Node size = Node{1} << k_;
    offsets_.assign(graph.offsets().begin(), graph.offsets().end());
    offsets_.resize(size + 1, offsets_.back());
    std::vector<Node> rows = random_order(size, rng);
    std::vector<Node> nodes = random_order(size, rng);
    std::ranges::stable_sort(rows, {}, [](Node row) { return std::popcount(row); });
    std::ranges::stable_sort(nodes, std::greater(), [&](Node v) { return neighbors(v).size(); });
    node_in_.resize(size);
    for (Node i = 0; i < size; ++i) node_in_[rows[i]] = nodes[i];
    row_of_ = inverse(node_in_);
  }

  std::size_t kind_count() const { return std::size_t{k_ + 1} * (k_ + 1); }

  /// Offers each row one exchange, by Metropolis's rule. A row anywhere is seldom accepted once
  /// the nodes are in fair places, so most offers are of a row one or two bits away.
  void sweep(std::span<const double> gains, Rng& rng, const Cancel& cancel) {
    constexpr Node rows_per_check = 256;
    const auto size = static_cast<Node>(node_in_.size());
    for (Node first = 0; first < size; first += rows_per_check) {
      cancel.check();
      sweep_rows(first, std::min(size, first + rows_per_check), gains, rng);
    }
  }

  void count_edges(double weight, std::span<double> edges_by_kind) const {
    std::vector<std::uint32_t> counts(kind_count(), 0);
    count_kinds(counts);
    for (std::size_t i = 0; i < counts.size(); ++i) edges_by_kind[i] += weight * counts[i];
  }

 private:
  CNRG_CLONED void sweep_rows(Node first, Node last, std::span<const double> gains, Rng& rng) {
    for (Node row = first; row < last; ++row) {
      look_ahead<Node>(offsets_, graph_.targets(), std::span(node_in_).subspan(row),
                       [&](Node w) { __builtin_prefetch(&row_of_[w]); });
      const std::uint32_t flips = rng.below(3);
      Node other = flips == 0 ? rng.below(node_in_.size()) : row;
      for (std::uint32_t flip = 0; flip < flips; ++flip) other ^= Node{1} << rng.below(k_);
      if (other == row) continue;
      const Node u = node_in_[row];
      const Node v = node_in_[other];
      const double change = change_on_taking(u, v, gains) + change_on_taking(v, u, gains);
      if (change < 0 && rng.unit() >= std::exp(change)) continue;
      std::swap(node_in_[row], node_in_[other]);
      std::swap(row_of_[u], row_of_[v]);
    }
  }

  CNRG_CLONED void count_kinds(std::span<std::uint32_t> counts) const {
    for (const auto [u, v] : edges_) ++counts[kind(row_of_[u], row_of_[v])];
  }

  std::span<const Node> neighbors(Node v) const {
    return graph_.targets().subspan(offsets_[v], offsets_[v + 1] - offsets_[v]);
  }

  [[gnu::always_inline]] std::uint32_t kind(Node row, Node column) const {
    return std::popcount(row ^ column) * (k_ + 1) + std::popcount(row & column);
  }

  /// For the edges of u, if it takes v's row. An edge between the two keeps its kind.
  [[gnu::always_inline]] double change_on_taking(Node u, Node v,
                                                 std::span<const double> gains) const {
    double change = 0;
    for (const Node w : neighbors(u)) {
      if (w != v)
        change += gains[kind(row_of_[v], row_of_[w])] - gains[kind(row_of_[u], row_of_[w])];
    }
    return change;
  }

  const Graph& graph_;
  std::vector<Edge> edges_;
  std::uint32_t k_;
  std::vector<std::uint32_t> offsets_;  // with the padding
  std::vector<Node> node_in_;
  std::vector<Node> row_of_;
};

}  // namespace

Initiator kronfit(const Graph& graph, Rng& rng, const Cancel& cancel) {
  const std::uint32_t k = kronecker_levels(graph.node_count());
  // A typical initiator, scaled to give about as many edges as the graph has.
  Initiator initiator{0.9, 0.6, 0.2};
  const double scale = std::pow(2 * static_cast<double>(graph.edge_count()), 1.0 / k) / 2.3;
  for (double& entry : initiator) entry = std::clamp(entry * scale, least_entry, 1.0);

  Placement placement(graph, rng);
  std::vector<double> gains(placement.kind_count(), 0);
  for (int round = 0; round < fitting_rounds; ++round) {
    for_each_kind(k, initiator, [&](std::uint32_t kind, const auto&, double log_chance) {
      gains[kind] = edge_gain(log_chance);
    });
    std::vector<double> edges_by_kind(gains.size(), 0);
    for (int sweep = 0; sweep < sweeps_per_round; ++sweep) {
      placement.sweep(gains, rng, cancel);
      placement.count_edges(1.0 / sweeps_per_round, edges_by_kind);
    }
    initiator = ascend(k, initiator, edges_by_kind);
  }
  return initiator;
}

}  // namespace cnrg
