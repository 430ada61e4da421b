#include "models/cnrg/ends.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "models/cnrg/region.hpp"

namespace cnrg {

Ends::Ends(const Wiring& wiring)
    : first_(wiring.node_count + 2, 0),
      seats_(wiring.terminals.size()),
      neighbors_(seats_.size()),
      types_(wiring.types.size()),
      colors_(wiring.colors) {
  for (const Node v : wiring.terminals) ++first_[v + 2];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (std::size_t end = 0; end < seats_.size(); end += 2) {
    const Node u = wiring.terminals[end];
    const Node v = wiring.terminals[end + 1];
    const Slot at_u = first_[u + 1]++;
    const Slot at_v = first_[v + 1]++;
    seats_[at_u] = {u, at_v, wiring.scopes[end]};
    seats_[at_v] = {v, at_u, wiring.scopes[end + 1]};
    neighbors_[at_u] = v;
    neighbors_[at_v] = u;
    if (types_.empty()) continue;
    types_[at_u] = wiring.types[end];
    types_[at_v] = wiring.types[end + 1];
  }
  first_.pop_back();
  keep_draws_to(Region::whole(*this));
}

void Ends::keep_draws_to(const Region& region) {
  drawn_ = {};
  if (region.part == 1 && types_.empty()) return;
  const std::size_t n = node_count();
  drawn_ = {(types_.empty() ? 1 : std::ranges::max(types_) + 1) * n, [&](auto put) {
              for (Node v = 0; v < n; ++v) {
                for (Slot slot = first_[v]; slot < first_[v + 1]; ++slot) {
                  if (region.holds(v, neighbor(slot))) put(type(slot) * n + v, slot);
                }
              }
            }};
}

void Ends::adopt(const Ends& copy, const Region& region) {
  for (Slot slot = 0; slot < size(); ++slot) {
    if (!region.holds(copy.terminal(slot), copy.neighbor(slot))) continue;
    seats_[slot] = copy.seats_[slot];
    neighbors_[slot] = copy.neighbors_[slot];
  }
}

void Ends::apply(const Swap& swap) {
  std::swap(seats_[swap.first].mate, seats_[swap.second].mate);
  std::swap(seats_[swap.first].scope, seats_[swap.second].scope);
  std::swap(neighbors_[swap.first], neighbors_[swap.second]);
  for (const Slot slot : {swap.first, swap.second}) {
    seats_[mate(slot)].mate = slot;
    neighbors_[mate(slot)] = terminal(slot);
  }
}

Wiring Ends::wiring() const {
  Wiring wiring{node_count(), {}, {}, {}, colors_};
  wiring.terminals.reserve(size());
  wiring.scopes.reserve(size());
  for (Slot slot = 0; slot < size(); ++slot) {
    if (mate(slot) < slot) continue;
    for (const Slot end : {slot, mate(slot)}) wiring.add_end(terminal(end), scope(end), type(end));
  }
  return wiring;
}

Graph Ends::graph() const {
  // Visiting the nodes in order leaves every list sorted.
  std::vector<Node> sorted(size());
  std::vector<Slot> next = first_;
  for (Node v = 0; v < node_count(); ++v) {
    for (const Node other : neighbors(v)) sorted[next[other]++] = v;
  }
  return Graph::from_lists(first_, std::move(sorted));
}

}  // namespace cnrg
