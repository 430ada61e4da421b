#include "models/cnrg/fresh/layer.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "models/cnrg/edge_counts.hpp"
#include "models/cnrg/simple_wiring.hpp"

namespace cnrg {
namespace {

std::uint64_t times(std::uint64_t count, double above, double below) {
  return below == 0
             ? 0
             : static_cast<std::uint64_t>(std::round(static_cast<double>(count) * (above / below)));
}

void add_edges(Wiring& wiring, std::size_t edges, Rng& rng, const Cancel& cancel) {
  const std::size_t n = wiring.node_count;
  const std::size_t left = std::ranges::count(wiring.colors, Side::left, side_of);
  const bool bipartite = wiring.side(0) != Side::none;
  edges = std::min(edges, bipartite ? left * (n - left) : n * (n - 1) / 2);
  if (wiring.edge_count() >= edges) return;
  EdgeCounts counts(edges);
  for (std::size_t end = 0; end < wiring.terminals.size(); end += 2)
    counts.add(wiring.terminals[end], wiring.terminals[end + 1]);
  // In proportion to the degree plus 1, so that every pair has a chance.
  const auto draw = [&] {
    const std::size_t at = rng.below(n + wiring.terminals.size());
    return at < n ? static_cast<Node>(at) : wiring.terminals[at - n];
  };
  for (std::size_t i = 0; wiring.edge_count() < edges; ++i) {
    cancel.check_at(i);
    const Node u = draw();
    const Node v = draw();
    if (u == v || wiring.side(u) != opposite(wiring.side(v)) || counts.count(u, v) > 0) continue;
    counts.add(u, v);
    wiring.join(u, v, rng);
  }
}

/// The chosen nodes' share in the totals. A node's triangles and clustering tell how many diamonds
/// and cliques it is in, and its neighbours' degrees how many cycles.
Quads quads_of(const Layer& whole, std::span<const Node> chosen) {
  const std::vector<std::uint32_t> degrees = whole.wiring.degrees();
  const auto weigh = [&](std::span<const Node> nodes) {
    std::pair<double, double> sums;
    for (const Node v : nodes) {
      const auto triangles = static_cast<double>(whole.targets.triangles[v]);
      sums.first += static_cast<double>(whole.targets.neighbor_degrees[v]);
      sums.second += triangles * triangles / std::max(degrees[v], 1U);
    }
    return sums;
  };
  const auto [open, dense] = weigh(chosen);
  const auto [all_open, all_dense] = weigh(whole.origins);
  const auto [cycles, diamonds, cliques] = whole.targets.quads;
  return {times(cycles, open, all_open), times(diamonds, dense, all_dense),
          times(cliques, dense, all_dense)};
}

/// Pairs ends of mate types, so that each gets a neighbour of about the degree that it lost, and
/// from nearby in the derivation. Those left over are paired more and more roughly.
std::vector<std::pair<std::size_t, std::size_t>> paired(const Wiring& wiring,
                                                        std::vector<std::size_t> loose, Rng& rng) {
  const std::vector<Node>& ends = wiring.terminals;
  const std::vector<std::uint32_t> degrees = wiring.degrees();
  rng.shuffle(loose);
  std::ranges::stable_sort(loose, {}, [&](std::size_t end) { return ends[end ^ 1]; });
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (unsigned roughness = 1; roughness <= 64; roughness *= 2) {
    const auto kind = [&](std::size_t end) {
      return std::bit_width(degrees[ends[end]]) / roughness;
    };
    std::map<std::tuple<unsigned, unsigned, EndType>, std::vector<std::size_t>> waiting;
    for (const std::size_t end : std::exchange(loose, {})) {
      std::vector<std::size_t>& partners =
          waiting[{kind(end ^ 1), kind(end), wiring.type(end ^ 1)}];
      if (partners.empty() || ends[partners.back()] == ends[end]) {
        waiting[{kind(end), kind(end ^ 1), wiring.type(end)}].push_back(end);
      } else {
        pairs.emplace_back(end, partners.back());
        partners.pop_back();
      }
    }
    for (const auto& [kinds, rest] : waiting) std::ranges::copy(rest, std::back_inserter(loose));
  }
  return pairs;
}

}  // namespace

void Layer::append(const Layer& other) {
  const Node offset = wiring.node_count;
  std::ranges::copy(other.wiring.colors, std::back_inserter(wiring.colors));
  for (std::size_t end = 0; end < other.wiring.terminals.size(); ++end) {
    const Scope scope = other.wiring.scopes[end];
    wiring.add_end(offset + other.wiring.terminals[end], {offset + scope.first, scope.size},
                   other.wiring.type(end));
  }
  wiring.node_count += other.wiring.node_count;
  std::ranges::copy(other.origins, std::back_inserter(origins));
  std::ranges::copy(other.targets.triangles, std::back_inserter(targets.triangles));
  std::ranges::copy(other.targets.neighbor_degrees, std::back_inserter(targets.neighbor_degrees));
  targets.quads.cycles += other.targets.quads.cycles;
  targets.quads.diamonds += other.targets.quads.diamonds;
  targets.quads.cliques += other.targets.quads.cliques;
  targets.triads = other.targets.triads;
  targets.mixing = other.targets.mixing;
}

void Layer::make_simple(std::size_t edges, std::span<const std::uint32_t> source_degrees, Rng& rng,
                        const Cancel& cancel) {
  wiring = strictly_simple(wiring, rng, cancel);
  add_edges(wiring, edges, rng, cancel);
  const std::vector<std::uint32_t> degrees = wiring.degrees();
  double squares = 0;
  double sums = 0;
  for (Node v = 0; v < wiring.node_count; ++v) {
    const double now = degrees[v];
    const double before = source_degrees[origins[v]];
    targets.triangles[v] = times(targets.triangles[v], now * (now - 1), before * (before - 1));
    targets.neighbor_degrees[v] = times(targets.neighbor_degrees[v], now, before);
    squares += now * now;
    sums += static_cast<double>(targets.neighbor_degrees[v]);
  }
  // In any graph these two totals are equal.
  for (std::uint64_t& sum : targets.neighbor_degrees) sum = times(sum, squares, sums);
}

Layer part_of(const Layer& whole, std::span<const Node> chosen, std::size_t edges, Rng& rng) {
  Layer part{{static_cast<Node>(chosen.size()), {}, {}},
             {{}, {}, quads_of(whole, chosen), whole.targets.triads, whole.targets.mixing},
             {chosen.begin(), chosen.end()}};
  std::vector<Node> before(whole.wiring.node_count + 1, 0);  // how many chosen nodes are
  for (const Node v : chosen) {
    before[v + 1] = 1;
    if (whole.wiring.typed()) part.wiring.colors.push_back(whole.wiring.colors[v]);
    part.targets.triangles.push_back(whole.targets.triangles[v]);
    part.targets.neighbor_degrees.push_back(whole.targets.neighbor_degrees[v]);
  }
  std::partial_sum(before.begin(), before.end(), before.begin());
  const std::vector<Node>& ends = whole.wiring.terminals;
  const auto kept = [&](std::size_t end) { return before[ends[end] + 1] > before[ends[end]]; };
  // An end that lost its mate may go to either side of its old edge.
  const auto add = [&](std::size_t end) {
    const Scope own = whole.wiring.scopes[end];
    const Scope other = kept(end ^ 1) ? own : whole.wiring.scopes[end ^ 1];
    const Node first = before[std::min(own.first, other.first)];
    const Node last = before[std::max(own.first + own.size, other.first + other.size)];
    part.wiring.add_end(before[ends[end]], {first, last - first}, whole.wiring.type(end));
  };

  std::vector<std::size_t> loose;
  for (std::size_t end = 0; end < ends.size(); ++end) {
    if (kept(end) && kept(end ^ 1)) add(end);
    if (kept(end) && !kept(end ^ 1)) loose.push_back(end);
  }
  for (const auto& [first, second] : paired(whole.wiring, std::move(loose), rng)) {
    if (part.wiring.edge_count() >= edges) break;
    add(first);
    add(second);
  }
  return part;
}

}  // namespace cnrg
