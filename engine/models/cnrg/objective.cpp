#include "models/cnrg/objective.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cnrg {
namespace {

constexpr double neighbor_weight = 0.1;
constexpr double triangle_total_weight = 3;
constexpr double tightening = 0.95;
/// χ allows a small count a large relative error, and in a bipartite graph no triangles hold the
/// 4-cycles in place. So fewer than this weigh more.
constexpr double few_cycles = 16'000;
constexpr double most_cycle_weight = 30;
/// A swap that the other terms reject by more than this is not worth the walk for the quads.
constexpr double hope_from_quads = 0.25;
constexpr double hope_from_triads = 1;
/// Nor is one worth listing its triangles if it would have to mend more than this share of its four
/// nodes' misfit in them.
constexpr double mendable_share = 0.5;

// What a swap costs beyond its walks, and what a changed node does, in neighbours visited.
constexpr std::uint64_t degree_work = 40;
constexpr std::uint64_t triangle_work = 110;
constexpr std::uint64_t change_work = 4;
constexpr std::uint64_t list_work = 12;
constexpr std::uint64_t corner_work = 18;
constexpr std::uint64_t mixing_work = 40;

template <class Number>
double real(Number number) {
  return static_cast<double>(number);
}

}  // namespace

Objective::Objective(Ends ends, const Targets& targets, double strictness, const Cancel& cancel)
    : ends_(std::move(ends)),
      adjacency_(ends_),
      targets_(targets),
      strictness_(strictness),
      gains_(ends_.node_count(), 0) {
  count_terms(cancel);
}

void Objective::restart(const Cancel& cancel) {
  ends_.keep_draws_to(Region::whole(ends_));
  adjacency_ = Adjacency(ends_);
  count_terms(cancel);
}

void Objective::count_terms(const Cancel& cancel) {
  const Graph graph = ends_.graph();
  const auto [triangles, quads] =
      with_quads_ ? take_census(graph, cancel) : Census{triangles_by_node(graph, cancel), {}};
  if (with_quads_) set_quads(quads);
  const auto sums = neighbor_degree_sums(graph);
  std::array<double, 2> all_triangles{};
  std::array<double, 2> products{};
  nodes_.clear();
  nodes_.reserve(graph.node_count());
  for (Node v = 0; v < graph.node_count(); ++v) {
    const double degree = graph.degree(v);
    const double wanted = real(targets_.triangles[v]);
    const double clustering = degree < 2 ? 0 : std::min(1.0, 2 * wanted / (degree * (degree - 1)));
    const double sum = real(targets_.neighbor_degrees[v]);
    const double weight = clustering == 0 || clustering == 1 ? strictness_ : 1;
    nodes_.push_back(
        {{real(triangles[v]) - wanted, weight / (wanted * (1 - tightening * clustering) + 1)},
         Term::chi(real(sums[v]), sum, neighbor_weight)});
    all_triangles[0] += real(triangles[v]);
    all_triangles[1] += real(targets_.triangles[v]);
    products[0] += graph.degree(v) * real(sums[v]);
    products[1] += graph.degree(v) * real(targets_.neighbor_degrees[v]);
  }
  const double triangle_free = all_triangles[1] == 0 ? std::pow(strictness_, 4) : 1;
  triangles_ =
      Term::chi(all_triangles[0] / 3, all_triangles[1] / 3, triangle_total_weight * triangle_free);
  degree_products_ = Term::chi(products[0] / 2, products[1] / 2, neighbor_weight);
  touched_.resize(4 * std::size_t{graph.max_degree()} + 5);
  changes_.resize(touched_.size());
  if (!targets_.mixing.empty()) mixing_.emplace(ends_, targets_.mixing);
  if (targets_.triads != ClosedTriads{})
    triads_.emplace(ends_, targets_.triads, all_triangles[1] / 3, cancel);
}

void Objective::include_quads(const Cancel& cancel) {
  set_quads(take_census(ends_.graph(), cancel).quads);
  sides_.assign(ends_.node_count(), 0);
  with_quads_ = true;
}

void Objective::set_quads(const Quads& now) {
  const double cycles = real(targets_.quads.cycles);
  const double cycle_weight =
      ends_.is_bipartite() ? std::clamp(few_cycles / (cycles + 1), 1.0, most_cycle_weight) : 1;
  quads_ = {Term::chi(real(now.cycles), cycles, cycle_weight),
            Term::chi(real(now.diamonds), real(targets_.quads.diamonds)),
            Term::chi(real(now.cliques), real(targets_.quads.cliques))};
}

void Objective::keep_to(const Region& region) {
  ends_.keep_draws_to(region);
  triangles_.share(region.part);
  degree_products_.share(region.part);
  for (Term& term : quads_) term.share(region.part);
  if (mixing_) mixing_->share(region.part);
  if (triads_) triads_->share(region.part);
}

double Objective::value() const {
  double sum = triangles_.value() + degree_products_.value();
  for (const Term& term : quads_) sum += term.value();
  for (Node v = 0; v < ends_.node_count(); ++v) sum += value_at(v);
  return sum + (mixing_ ? mixing_->value() : 0) + (triads_ ? triads_->value() : 0);
}

/// Fills `changes_`, and returns the change in all.
std::int64_t Objective::list_triangle_changes(const Swap& swap) {
  const auto [first, second, x, y, z, w] = swap;
  Node* end = touched_.data();
  std::array<std::int32_t, 4> counts{};
  const std::array<Edge, 4> pairs{{{x, y}, {z, w}, {z, y}, {x, w}}};
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    Node* const begin = end;
    end = adjacency_.list_common(ends_, pairs[i].u, pairs[i].v, begin, work_);
    for (const Node* corner = begin; corner != end; ++corner) gains_[*corner] += i < 2 ? -1 : 1;
    counts[i] = static_cast<std::int32_t>(end - begin);
    corners_[i] = {begin, end};
  }
  // An edge x–z or y–w seems to close a triangle with each new edge, but by way of an old one.
  const std::int32_t false_corners = gains_[x] + gains_[y];
  const std::int32_t at_zy = counts[2] - false_corners;
  const std::int32_t at_xw = counts[3] - false_corners;
  gains_[x] = at_xw - counts[0];
  gains_[y] = at_zy - counts[0];
  gains_[z] = at_zy - counts[1];
  gains_[w] = at_xw - counts[1];
  for (const Node v : {x, y, z, w}) *end++ = v;

  std::size_t count = 0;
  for (const Node* v = touched_.data(); v != end; ++v) {
    changes_[count] = {*v, gains_[*v]};
    count += std::exchange(gains_[*v], 0) != 0 ? 1 : 0;
  }
  change_count_ = count;
  work_ += change_work * static_cast<std::size_t>(end - touched_.data());
  return std::int64_t{at_zy} + at_xw - counts[0] - counts[1];
}

/// Adds `sign` times what the counts would lose with the edge u–v. Each set of four that matters
/// is u, v and two of their neighbours, and all but one kind has an edge between those two.
void Objective::add_quads_owed_to(Node u, Node v, std::int64_t sign, QuadChange& change) {
  constexpr std::uint64_t only_v = 1;
  constexpr std::uint64_t both = std::uint64_t{1} << 32;
  const auto walk_length = [&](Node from) {
    return nodes_[from].neighbor_degrees.error + real(targets_.neighbor_degrees[from]);
  };
  if (walk_length(u) - ends_.degree(v) > walk_length(v) - ends_.degree(u)) std::swap(u, v);
  for (const Node b : ends_.neighbors(v)) sides_[b] = only_v;
  sides_[u] = 0;
  std::int64_t common = 0;
  for (const Node a : ends_.neighbors(u)) {
    common += static_cast<std::int64_t>(sides_[a]);
    sides_[a] *= both;
  }
  std::array<std::array<std::int64_t, 2>, 2> links{};  // [from a common one][to a common one]
  for (const Node a : ends_.neighbors(u)) {
    if (a == v) continue;
    std::uint64_t sum = 0;
    for (const Node b : ends_.neighbors(a)) sum += sides_[b];
    links[sides_[a] / both][0] += static_cast<std::int64_t>(sum % both);
    links[sides_[a] / both][1] += static_cast<std::int64_t>(sum / both);
    work_ += list_work + ends_.degree(a) / 2;
  }
  for (const Node b : ends_.neighbors(v)) sides_[b] = 0;
  work_ += ends_.degree(v);

  const std::int64_t cliques = links[1][1] / 2;
  const std::int64_t chorded = common * (common - 1) / 2 - cliques;
  change[0] += sign * (links[0][0] - chorded);
  change[1] += sign * (chorded + links[0][1] + links[1][0] - cliques);
  change[2] += sign * cliques;
}

/// Only the swap's own four nodes hold both old edges or both new ones, and they induce the same
/// graphlet before and after. So each edge can be counted alone.
bool Objective::try_with_quads(const Swap& swap, double allowance) {
  QuadChange change{};
  add_quads_owed_to(swap.x, swap.y, -1, change);
  add_quads_owed_to(swap.z, swap.w, -1, change);
  ends_.apply(swap);
  add_quads_owed_to(swap.z, swap.y, 1, change);
  add_quads_owed_to(swap.x, swap.w, 1, change);
  for (std::size_t i = 0; i < change.size(); ++i) allowance -= quads_[i].rise(real(change[i]));
  if (allowance < 0) {
    ends_.apply(swap);  // a swap undoes itself
    return false;
  }
  for (std::size_t i = 0; i < change.size(); ++i) quads_[i].error += real(change[i]);
  return true;
}

bool Objective::try_swap(const Swap& swap, double allowance) {
  const auto [first, second, x, y, z, w] = swap;
  work_ += degree_work;
  const double at_y = real(ends_.degree(z)) - ends_.degree(x);
  const double at_x = real(ends_.degree(w)) - ends_.degree(y);
  const std::array<std::pair<Node, double>, 4> sums{{{x, at_x}, {z, -at_x}, {y, at_y}, {w, -at_y}}};
  double rise = degree_products_.rise(-at_x * at_y);
  double misfit = 0;
  for (const auto& [v, change] : sums) {
    rise += nodes_[v].neighbor_degrees.rise(change);
    misfit += nodes_[v].triangles.value();
  }
  if (mixing_) {
    rise += mixing_->rise(ends_, swap);
    work_ += mixing_work;
  }
  const double bound = allowance + (with_quads_ ? hope_from_quads : 0);
  if (rise > bound + mendable_share * misfit) return false;

  work_ += triangle_work;
  const double triangles = real(list_triangle_changes(swap));
  const auto changes = std::span(changes_).first(change_count_);
  rise += triangles_.rise(triangles);
  for (const auto [v, change] : changes) rise += nodes_[v].triangles.rise(change);
  if (triads_ && rise <= bound + hope_from_triads) {
    rise += triads_->rise(ends_, swap, corners_);
    for (const auto corners : corners_) work_ += corner_work * corners.size();
  }
  if (rise > bound) return false;
  if (!with_quads_) {
    ends_.apply(swap);
  } else if (!try_with_quads(swap, allowance - rise)) {
    return false;
  }

  adjacency_.follow(swap);
  if (mixing_) mixing_->accept();
  if (triads_) triads_->accept(ends_, swap);
  triangles_.error += triangles;
  degree_products_.error -= at_x * at_y;
  for (const auto& [v, change] : sums) nodes_[v].neighbor_degrees.error += change;
  for (const auto [v, change] : changes) nodes_[v].triangles.error += change;
  return true;
}

}  // namespace cnrg
