#include "models/cnrg/sampled_derivation.hpp"

#include <cmath>
#include <optional>

#include "models/cnrg/grower.hpp"

namespace cnrg {
namespace {

// Work is counted in rules drawn, for each use of the kept derivation. It never goes by the clock,
// so a seed fixes the result.
constexpr std::size_t work_for_tries = 40;
constexpr std::size_t work_for_sweep = 48;
constexpr std::size_t least_size = 400;  // small grammars can afford more

/// Where the subtree under each use of a derivation ends, and how many nodes it adds.
class Subtrees {
 public:
  Subtrees(const Derivation& derivation, const Productions& productions)
      : ends_(derivation.size()), later_growth_(derivation.size() + 1) {
    // A subtree ends at the next place that has one nonterminal fewer left open.
    std::vector<std::uint32_t> next_with(derivation.size() + 1);
    next_with[0] = static_cast<std::uint32_t>(derivation.size());
    std::size_t open = 0;
    for (std::uint32_t use = next_with[0]; use-- > 0;) {
      open = open + 1 - productions.needs(derivation[use]).size();
      ends_[use] = next_with[open - 1];
      next_with[open] = use;
      later_growth_[use] = later_growth_[use + 1] + productions.growth(derivation[use]);
    }
  }

  std::size_t end(std::size_t use) const { return ends_[use]; }
  std::int64_t growth(std::size_t use) const {
    return later_growth_[use] - later_growth_[ends_[use]];
  }

  /// The uses in each subtree below the start rule, summed.
  std::size_t total_size() const {
    std::size_t total = 0;
    for (std::size_t use = 1; use < ends_.size(); ++use) total += ends_[use] - use;
    return total;
  }

 private:
  std::vector<std::uint32_t> ends_;
  std::vector<std::int64_t> later_growth_;
};

class Sampler {
 public:
  Sampler(const Grammar& grammar, double tolerance, Rng& rng, const Cancel& cancel)
      : grammar_(grammar),
        productions_(grammar),
        grower_(productions_, grammar.rules.size()),
        rng_(rng),
        cancel_(cancel),
        size_(grammar.derivation.size() + least_size),
        nodes_(grammar.node_count()) {
    const auto leeway =
        static_cast<std::int64_t>(std::floor(tolerance * static_cast<double>(nodes_) + 1e-9));
    fewest_ = nodes_ - leeway;
    most_ = nodes_ + leeway;
  }

  std::optional<Derivation> try_afresh() {
    for (std::size_t work = 0; work < work_for_tries * size_;) {
      cancel_.check();
      const std::int64_t nodes = 1 + grower_.draw(start_rule, most_ - 1, rng_);
      if (fits(nodes)) {
        Derivation derivation;
        grower_.append_to(derivation);
        return derivation;
      }
      work += grower_.drawn();
    }
    return std::nullopt;
  }

  Derivation regrow(std::size_t sweeps) {
    Derivation derivation = grammar_.derivation;
    // A deep tree cannot afford a proposal at every use.
    const double share = static_cast<double>(work_for_sweep * size_) /
                         static_cast<double>(Subtrees(derivation, productions_).total_size() + 1);
    for (std::size_t left = sweeps * size_ / derivation.size(); left > 0; --left)
      derivation = swept(derivation, share);
    return derivation;
  }

 private:
  bool fits(std::int64_t nodes) const { return fewest_ <= nodes && nodes <= most_; }

  /// Proposes a new subtree at each place in preorder. Nothing before the place changes, so the way
  /// back is as likely as the way there, and every proposal that fits is accepted. It is then an
  /// exact draw given the rest, which proposals inside it could not improve.
  Derivation swept(const Derivation& old, double share) {
    const Subtrees subtrees(old, productions_);
    Derivation done{old.front()};
    done.reserve(old.size());
    for (std::size_t use = 1, turn = 0, work = 0; use < old.size(); ++turn) {
      cancel_.check_at(turn);
      if (work < 8 * work_for_sweep * size_ && (share >= 1 || rng_.unit() < share)) {
        const std::int64_t others = nodes_ - subtrees.growth(use);
        const std::int64_t nodes = others + grower_.draw(old[use], most_ - others, rng_);
        work += grower_.drawn();
        if (fits(nodes)) {
          grower_.append_to(done);
          nodes_ = nodes;
          use = subtrees.end(use);
          continue;
        }
      }
      done.push_back(old[use++]);
    }
    return done;
  }

  const Grammar& grammar_;
  Productions productions_;
  Grower grower_;
  Rng& rng_;
  const Cancel& cancel_;
  std::size_t size_;
  std::int64_t nodes_;
  std::int64_t fewest_ = 0;
  std::int64_t most_ = 0;
};

}  // namespace

SampledDerivation sample_derivation(const Grammar& grammar, const Sampling& sampling, Rng& rng,
                                    const Cancel& cancel) {
  Sampler sampler(grammar, sampling.size_tolerance, rng, cancel);
  if (auto fresh = sampler.try_afresh()) return {std::move(*fresh), false};
  return {sampler.regrow(sampling.sweeps), true};
}

Derivation regrow_derivation(const Grammar& grammar, const Sampling& sampling, Rng& rng,
                             const Cancel& cancel) {
  return Sampler(grammar, sampling.size_tolerance, rng, cancel).regrow(sampling.sweeps);
}

}  // namespace cnrg
