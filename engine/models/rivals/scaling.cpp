#include "models/rivals/scaling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/error.hpp"

namespace cnrg {

std::uint32_t scaled_count(std::uint64_t count, double scale) {
  const double scaled = std::round(static_cast<double>(count) * scale);
  if (scaled >= graph_size_limit) {
    throw InputError(
        fmt::format("scale {} asks for {:.0f} nodes or edges, and a graph must have fewer than {}",
                    scale, scaled, graph_size_limit));
  }
  return static_cast<std::uint32_t>(scaled);
}

Node scaled_nodes(Node count, double scale) {
  return std::max(scaled_count(count, scale), std::min<Node>(count, 2));
}

std::vector<Node> repeated_nodes(std::span<const std::uint64_t> rank, Node count, Rng& rng) {
  std::vector<Node> order(rank.size());
  std::iota(order.begin(), order.end(), 0U);
  std::vector<Node> nodes;
  while (!order.empty() && nodes.size() + order.size() <= count)
    nodes.insert(nodes.end(), order.begin(), order.end());
  const std::size_t rest = count - nodes.size();
  if (rest == 0) return nodes;
  std::ranges::stable_sort(order, {}, [&](Node v) { return rank[v]; });
  const std::size_t offset = rng.below(order.size());
  for (std::size_t i = 0; i < rest; ++i) nodes.push_back(order[(offset + i * order.size()) / rest]);
  return nodes;
}

std::function<DrawFunction> from_fit(ScaledDraw* draw) {
  return [draw](const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                const Cancel& cancel) {
    const double scale = settings[scale_option];
    const double wanted = scaled_count(fitted.source->simple().edge_count(), scale);
    Sample sample{draw(*fitted.fit, *fitted.source, scale, seed, cancel), fitted.fit->model_bits};
    const auto edges = static_cast<double>(sample.graph.simple().edge_count());
    if (scale < 1 && edges < 0.8 * wanted) {
      sample.warning = fmt::format("at scale {} the sample has only {} of the {} edges asked for",
                                   scale, edges, wanted);
    }
    return sample;
  };
}

}  // namespace cnrg
