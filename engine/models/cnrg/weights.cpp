#include "models/cnrg/weights.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "models/cnrg/term.hpp"

namespace cnrg {
namespace {

constexpr double exchanges_per_edge = 250;
constexpr int cooling_steps = 100;
constexpr double hottest = 0.1;
constexpr double coolest = 1e-4;
/// For each edge, what a correlation that is wrong by 1 costs.
constexpr double closure_weight = 0.2;

std::vector<double> weights_for(std::size_t edges, std::span<const double> weights) {
  std::vector<double> chosen(edges);
  for (std::size_t i = 0; i < edges; ++i)
    chosen[i] = weights[(2 * i + 1) * weights.size() / (2 * edges)];
  return chosen;
}

Network weighted(const Network& sample, const EdgeRows& rows) {
  GraphKind kind = sample.kind();
  kind.weighted = true;
  return {std::move(kind), sample.simple().node_count(), sample.colors(), rows};
}

/// Holds the edges in the order of their weights, so that an exchange can be between similar ones.
/// A *port* is a node, or in a directed graph its arcs out or in.
class WeightDealer {
 public:
  WeightDealer(const Network& sample, std::span<const double> weights, const Targets& targets,
               std::span<const Node> origins, const Cancel& cancel) {
    const std::vector<Edge> edges = sample.simplified().rows().edges;
    weights_ = weights_for(edges.size(), weights);
    ranks_ = weight_ranks(weights_);
    const Node ports = sample.kind().directed ? 2 : 1;
    const std::vector<double> closed = closures(sample.simple(), edges, cancel);
    std::vector<double> degrees(ports * origins.size(), 0);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const Tie& tie = ties_.emplace_back(
          Tie{edges[i], ports * edges[i].u, ports * edges[i].v + ports - 1, closed[i]});
      ++degrees[tie.from];
      ++degrees[tie.to];
    }
    // Errors are relative, which a strength near 0 cannot bear where weights may cancel.
    double least = 0;
    for (const double weight : weights)
      least += weights[0] > 0 ? 0 : std::abs(weight) / static_cast<double>(weights.size());
    std::vector<double> places;  // of each port's mean among the weights
    for (std::size_t port = 0; port < degrees.size(); ++port) {
      const double mean =
          targets.mean_weights[std::size_t{ports} * origins[port / ports] + port % ports];
      const double unit = std::max({std::abs(mean * degrees[port]), least, 1e-100});
      strengths_.push_back({-mean * degrees[port], 1 / (unit * unit)});
      places.push_back(
          static_cast<double>(std::ranges::lower_bound(weights, mean) - weights.begin()));
    }
    // At first an edge weighs as its ends do, and mostly as the one with fewer edges.
    std::ranges::stable_sort(ties_, {}, [&](const Tie& tie) {
      return std::lerp(places[tie.from], places[tie.to],
                       degrees[tie.from] / (degrees[tie.from] + degrees[tie.to]));
    });
    closure_ = {-targets.weight_closure, closure_weight * static_cast<double>(ties_.size())};
    for (std::size_t i = 0; i < ties_.size(); ++i) {
      shift(ties_[i], weights_[i]);
      closure_.error += ranks_[i] * ties_[i].closure;
    }
  }

  void anneal(double effort, Rng& rng, const Cancel& cancel) {
    const std::size_t count = ties_.size();
    const auto tries = static_cast<std::size_t>(effort * exchanges_per_edge *
                                                static_cast<double>(count) / cooling_steps);
    for (int step = 1; step <= cooling_steps; ++step) {
      const double temperature = hottest * std::pow(coolest / hottest, 1.0 * step / cooling_steps);
      for (std::size_t i = 0; i < tries; ++i) {
        cancel.check_at(i);
        const std::size_t first = rng.below(count);
        const std::size_t reach =
            count >> rng.below(std::min<std::size_t>(std::bit_width(count), 8));
        const std::size_t second = (first + 1 + rng.below(reach)) % count;
        if (weights_[first] != weights_[second])
          try_exchange(first, second, -temperature * std::log(1 - rng.unit()));
      }
    }
  }

  EdgeRows rows() const {
    EdgeRows rows{{}, weights_};
    for (const Tie& tie : ties_) rows.edges.push_back(tie.edge);
    return rows;
  }

 private:
  struct Tie {
    Edge edge;
    Node from, to;  // ports
    double closure;
  };

  void shift(const Tie& tie, double change) {
    strengths_[tie.from].error += change;
    strengths_[tie.to].error += change;
  }

  void try_exchange(std::size_t first, std::size_t second, double allowance) {
    const Tie& a = ties_[first];
    const Tie& b = ties_[second];
    const double gain = weights_[second] - weights_[first];
    const double closure = (ranks_[second] - ranks_[first]) * (a.closure - b.closure);
    const auto rise = [&](const Tie& tie, const Tie& other, double change) {
      double sum = 0;
      for (const Node port : {tie.from, tie.to})
        sum += port == other.from || port == other.to ? 0 : strengths_[port].rise(change);
      return sum;
    };
    if (!(closure_.rise(closure) + rise(a, b, gain) + rise(b, a, -gain) <= allowance)) return;
    shift(a, gain);
    shift(b, -gain);
    closure_.error += closure;
    std::swap(ties_[first], ties_[second]);
  }

  std::vector<Tie> ties_;
  std::vector<double> weights_;
  std::vector<double> ranks_;
  std::vector<Term> strengths_;  // by port
  Term closure_;
};

}  // namespace

Network with_random_weights(const Network& sample, std::span<const double> weights, Rng& rng) {
  EdgeRows rows = sample.simplified().rows();
  rows.weights = weights_for(rows.edges.size(), weights);
  rng.shuffle(rows.weights);
  return weighted(sample, rows);
}

Network with_guided_weights(const Network& sample, std::span<const double> weights,
                            const Targets& targets, std::span<const Node> origins, double effort,
                            Rng& rng, const Cancel& cancel) {
  WeightDealer dealer(sample, weights, targets, origins, cancel);
  dealer.anneal(effort, rng, cancel);
  return weighted(sample, dealer.rows());
}

}  // namespace cnrg
