#include "grammar/targets.hpp"

#include "grammar/description_length.hpp"

namespace cnrg {

Targets measure_targets(const Graph& source, const Cancel& cancel) {
  Census census = take_census(source, cancel);
  return {std::move(census.triangles), neighbor_degree_sums(source), census.quads};
}

double target_bits(const Targets& targets) {
  const auto [cycles, diamonds, cliques] = targets.quads;
  std::uint64_t bits = gamma_bits(cycles + 1) + gamma_bits(diamonds + 1) + gamma_bits(cliques + 1);
  for (const std::uint64_t value : targets.triangles) bits += gamma_bits(value + 1);
  for (const std::uint64_t value : targets.neighbor_degrees) bits += gamma_bits(value + 1);
  return static_cast<double>(bits);
}

}  // namespace cnrg
