#include "models/cnrg/typed_terms.hpp"

#include <algorithm>
#include <numeric>

namespace cnrg {
namespace {

constexpr double mixing_weight = 3;
/// Added to each cell's variance, or the many nearly empty cells of many classes would outweigh
/// all.
constexpr double cell_variance = 10;
constexpr double within_weight = 100;
/// A prime, so that the cells of any number of classes spread evenly.
constexpr std::size_t most_cells = 1'000'003;

/// χ alone allows a middling count a large relative error, while a very small one is mostly chance.
double triad_weight(double count) {
  return std::clamp(std::min(count / 5, 50'000 / (count + 1)), 3.0, 30.0);
}

/// `closed_triad`, by its three ways.
constexpr auto triad_table = [] {
  std::array<std::uint8_t, 27> table{};
  for (int i = 0; i < 27; ++i)
    table[i] = static_cast<std::uint8_t>(closed_triad(
        static_cast<Way>(i / 9), static_cast<Way>(i / 3 % 3), static_cast<Way>(i % 3)));
  return table;
}();

/// As a directed graph, in which an undirected edge is an arc each way.
Network as_directed(const Ends& ends, std::size_t class_count) {
  const GraphKind kind{true, ends.is_bipartite(), false, std::vector<std::string>(class_count)};
  return ends.wiring().network(kind);
}

std::size_t classes_in(const Ends& ends) {
  std::uint32_t most = 0;
  for (Node v = 0; v < ends.node_count(); ++v) most = std::max(most, class_of(ends.color(v)));
  return most + 1;
}

}  // namespace

MixingTerms::MixingTerms(const Ends& ends, std::span<const MixingCell> wanted)
    : class_count_(classes_in(ends)) {
  const std::vector<MixingCell> actual = mixing_matrix(as_directed(ends, class_count_));
  const Homophily now(actual);
  const Homophily source(wanted);
  cells_.resize(std::min(class_count_ * class_count_, most_cells));
  for (const auto [from, to, arcs] : wanted) {
    if (std::max(from, to) < class_count_)
      cells_[cell_of(from, to)].error += static_cast<double>(arcs) * now.arcs / source.arcs;
  }
  for (Term& cell : cells_) cell = {-cell.error, mixing_weight / (cell.error + cell_variance)};
  for (const auto [from, to, arcs] : actual)
    cells_[cell_of(from, to)].error += static_cast<double>(arcs);
  if (source.by_chance == 1) return;
  const double share = now.by_chance + source.assortativity() * (1 - now.by_chance);
  within_ = {(now.observed - share) * now.arcs, within_weight / (now.arcs + 1)};
}

double MixingTerms::value() const {
  double sum = within_.value();
  for (const Term& cell : cells_) sum += cell.value();
  return sum;
}

void MixingTerms::add(Color from, Color to, Way way, double arcs) {
  const std::uint32_t a = class_of(from);
  const std::uint32_t b = class_of(to);
  const auto change = [&](std::size_t cell) {
    const auto found = std::ranges::find(changes_, cell, &std::pair<std::size_t, double>::first);
    (found != changes_.end() ? *found : changes_.emplace_back(cell, 0)).second += arcs;
    within_change_ += a == b ? arcs : 0;
  };
  if (way != Way::in) change(cell_of(a, b));
  if (way != Way::out) change(cell_of(b, a));
}

double MixingTerms::rise(const Ends& ends, const Swap& swap) {
  const Color x = ends.color(swap.x);
  const Color y = ends.color(swap.y);
  const Color z = ends.color(swap.z);
  const Color w = ends.color(swap.w);
  changes_.clear();
  within_change_ = 0;
  if (x == z || y == w) return 0;
  const Way way = way_of(ends.type(swap.first));
  add(x, y, way, -1);
  add(z, w, way, -1);
  add(z, y, way, 1);
  add(x, w, way, 1);
  double sum = within_.rise(within_change_);
  for (const auto& [cell, change] : changes_) sum += cells_[cell].rise(change);
  return sum;
}

void MixingTerms::share(double part) {
  within_.share(part);
  for (Term& cell : cells_) cell.share(part);
}

void MixingTerms::accept() {
  within_.error += within_change_;
  for (const auto& [cell, change] : changes_) cells_[cell].error += change;
}

TriadTerms::TriadTerms(const Ends& ends, const ClosedTriads& wanted, double triangles,
                       const Cancel& cancel)
    : ways_(ends.size() / 2) {
  for (Slot slot = 0; slot < ends.size(); ++slot) {
    const Node u = ends.terminal(slot);
    const Node v = ends.neighbor(slot);
    if (u < v) ways_.add(u, v, code(u, v, way_of(ends.type(slot))));
  }
  const ClosedTriads actual = count_closed_triads(as_directed(ends, classes_in(ends)), cancel);
  const double scale = triangles / std::accumulate(wanted.begin(), wanted.end(), 0.0,
                                                   [](double sum, std::uint64_t count) {
                                                     return sum + static_cast<double>(count);
                                                   });
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    const double target = scale * static_cast<double>(wanted[i]);
    terms_[i] = Term::chi(static_cast<double>(actual[i]), target, triad_weight(target));
  }
}

double TriadTerms::value() const {
  double sum = 0;
  for (const Term& term : terms_) sum += term.value();
  return sum;
}

double TriadTerms::rise(const Ends& ends, const Swap& swap,
                        const std::array<std::span<const Node>, 4>& corners) {
  const auto [first, second, x, y, z, w] = swap;
  const std::array<Edge, 4> pairs{{{x, y}, {z, w}, {z, y}, {x, w}}};
  const int along = 9 * static_cast<int>(way_of(ends.type(first)));
  changes_ = {};
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    for (const Node corner : corners[i]) {
      // One of the four seems to close a triangle with a new edge only by way of an old one.
      if (corner == x || corner == y || corner == z || corner == w) continue;
      const int at = along + 3 * static_cast<int>(way(pairs[i].u, corner)) +
                     static_cast<int>(way(pairs[i].v, corner));
      changes_[triad_table[at]] += i < 2 ? -1 : 1;
    }
  }
  double sum = 0;
  for (std::size_t i = 0; i < terms_.size(); ++i) sum += terms_[i].rise(changes_[i]);
  return sum;
}

void TriadTerms::share(double part) {
  for (Term& term : terms_) term.share(part);
}

void TriadTerms::accept(const Ends& ends, const Swap& swap) {
  const auto [first, second, x, y, z, w] = swap;
  const Way along = way_of(ends.type(first));
  ways_.remove(x, y, code(x, y, along));
  ways_.remove(z, w, code(z, w, along));
  ways_.add(z, y, code(z, y, along));
  ways_.add(x, w, code(x, w, along));
  for (std::size_t i = 0; i < terms_.size(); ++i) terms_[i].error += changes_[i];
}

}  // namespace cnrg
