#include "models/cnrg/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"

namespace cnrg {
namespace {

constexpr int steps_per_phase = 500;
/// Of asking the source about a swap's four edges.
constexpr std::uint64_t pricing_work = 100;
constexpr int partner_tries = 5;

/// Blind regions need more work to come as close: two a sixth more, and four two fifths.
constexpr std::size_t region_count = 2;
constexpr double divided_work = 7.0 / 6;
/// A round's work for each edge, beside which its copies and counts cost little.
constexpr double round_work = 1200;
constexpr double most_rounds = 25;

bool try_priced(Objective& objective, OverlapLimit* limit, const Swap& swap, double allowance) {
  if (limit == nullptr) return objective.try_swap(swap, allowance);
  const int gain = limit->gain(swap);
  if (!objective.try_swap(swap, allowance - gain * limit->price())) return false;
  limit->add(gain);
  return true;
}

}  // namespace

/// Some of the steps by which a phase cools.
struct Annealer::Stretch {
  Phase phase;
  int first_step;
  int last_step;
  /// In the whole wiring.
  double work_per_step;

  void run(Objective& objective, OverlapLimit* limit, const Region& region, const Aim& aim,
           Rng& rng, const Cancel& cancel) const {
    Proposer proposer(objective, region, aim);
    std::uint64_t attempts = 0;
    const std::uint64_t pricing = limit != nullptr ? pricing_work : 0;
    const auto work = [&] {
      return static_cast<double>(objective.work() + proposer.work() + pricing * attempts);
    };
    double due = work();
    for (int step = first_step; step <= last_step; ++step) {
      const double temperature =
          phase.first_temperature * std::pow(phase.last_temperature / phase.first_temperature,
                                             static_cast<double>(step) / steps_per_phase);
      due += region.part * work_per_step;
      for (std::size_t i = 1; work() < due; ++i) {
        cancel.check_at(i);
        const Swap swap = proposer.next(rng);
        if (!objective.allows(swap) || (region.part < 1 && !region.holds(swap))) continue;
        try_priced(objective, limit, swap, -temperature * std::log(1 - rng.unit()));
        ++attempts;
      }
      cancel.check();
      if (limit != nullptr) limit->adjust_price();
    }
  }
};

Annealer::Annealer(const Wiring& wiring, const Targets& targets, const Schedule& schedule, Rng& rng,
                   const Cancel& cancel)
    : objective_(Ends(wiring), targets, schedule.strictness, cancel),
      schedule_(schedule),
      rng_(rng),
      cancel_(cancel) {
  // A swap is between two such slots, so the list never changes.
  for (Slot slot = 0; slot < ends().size(); ++slot) {
    if (ends().scope(slot).size > 1) movable_.push_back(slot);
  }
  // Without triangles, the 4-cycles are all that there is to shape.
  if (ends().is_bipartite()) include_quads();
}

void Annealer::anneal(double effort) {
  shape(effort);
  include_quads();
  refine(effort);
}

void Annealer::run(const Phase& phase, double effort) {
  if (movable_.empty()) return;
  const std::size_t edges = ends().size() / 2;
  const double work_per_edge = effort * phase.work_per_edge;
  const double work_per_step = work_per_edge * static_cast<double>(edges) / steps_per_phase;
  const auto rounds =
      static_cast<int>(std::min(std::round(work_per_edge / round_work), most_rounds));
  if (edges < schedule_.divided_edges || rounds < 2) {
    return Stretch{phase, 1, steps_per_phase, work_per_step}.run(
        objective_, limit_ ? &*limit_ : nullptr, Region::whole(ends()), schedule_.aim, rng_,
        cancel_);
  }
  for (int round = 0; round < rounds; ++round) {
    run_divided({phase, steps_per_phase * round / rounds + 1,
                 steps_per_phase * (round + 1) / rounds, divided_work * work_per_step});
  }
}

void Annealer::run_divided(const Stretch& stretch) {
  const std::vector<Region> regions =
      cut_into_regions(ends(), region_count, rng_.below(ends().node_count()));
  const std::uint64_t seed = rng_.next();
  std::vector<OverlapLimit> limits;
  for (std::size_t i = 0; limit_ && i < regions.size(); ++i)
    limits.emplace_back(*limit_).share(regions[i].part);
  std::vector<Objective> copies(regions.size() - 1, objective_);
  parallel_for(regions.size(), [&](std::size_t i) {
    Objective& own = i == 0 ? objective_ : copies[i - 1];
    own.keep_to(regions[i]);
    Rng rng(seed + i);
    stretch.run(own, limit_ ? &limits[i] : nullptr, regions[i], schedule_.aim, rng, cancel_);
  });
  for (; !copies.empty(); copies.pop_back())
    objective_.adopt(copies.back(), regions[copies.size()]);
  objective_.restart(cancel_);
  if (limit_) limit_->gather(limits);
}

bool Annealer::attempt(const Swap& swap, double allowance) {
  return try_priced(objective_, limit_ ? &*limit_ : nullptr, swap, allowance);
}

bool Annealer::try_anywhere(const Swap& swap, double allowance) {
  if (!swap.proper() || !objective_.stays_simple(swap) || !attempt(swap, allowance)) return false;
  objective_.exchange_scopes(swap);
  return true;
}

std::size_t Annealer::meet_limit() {
  if (!limit_) return 0;
  for (double allowance = 0.25; allowance < 1e9 && !movable_.empty(); allowance *= 2) {
    for (std::size_t i = 0; i < 1000 + movable_.size() && limit_->excess() > 0; ++i) {
      cancel_.check_at(i);
      const Slot slot = movable_[rng_.below(movable_.size())];
      for (int tries = 0; tries < partner_tries; ++tries) {
        const Swap swap = ends().swap_of(slot, ends().random_in_scope(slot, rng_));
        if (!objective_.allows(swap)) continue;
        const int gain = limit_->gain(swap);
        if (gain < 0 && objective_.try_swap(swap, allowance)) limit_->add(gain);
        break;
      }
    }
  }
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(limit_->excess(), 0));
}

}  // namespace cnrg
