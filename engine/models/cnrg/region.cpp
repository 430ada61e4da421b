#include "models/cnrg/region.hpp"

namespace cnrg {

std::vector<Region> cut_into_regions(const Ends& ends, std::size_t count, Node origin) {
  const Node n = ends.node_count();
  const std::size_t edges = ends.size() / 2;
  std::vector<Region> regions;
  Node begin = 0;
  std::size_t before = 0;
  std::size_t held = 0;
  for (Node step = 0; step < n && before < edges; ++step) {
    const Node v = (origin + step) % n;
    for (const Node other : ends.neighbors(v)) held += other - origin > v - origin ? 1 : 0;
    if (held == before || held * count < (regions.size() + 1) * edges) continue;
    regions.push_back({origin, (origin + begin) % n, v,
                       static_cast<double>(held - before) / static_cast<double>(edges)});
    begin = step + 1;
    before = held;
  }
  return regions;
}

}  // namespace cnrg
