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

/// The end of a derivation, as a stack with its next use on top. That use's subtree can be
/// measured and dropped in constant time.
class Remainder {
 public:
  explicit Remainder(const Productions& productions) : productions_(productions) {}

  void push(std::span<const RuleId> subtree) {
    for (std::size_t i = subtree.size(); i-- > 0;) {
      const RuleId rule = subtree[i];
      std::size_t after = uses_.size() - 1;
      for (std::size_t left = productions_.needs(rule).size(); left > 0; --left)
        after = uses_[after].after;
      total_size_ += uses_.size() - after;
      uses_.push_back({rule, static_cast<std::uint32_t>(after),
                       uses_.back().growth + productions_.growth(rule)});
    }
  }

  bool empty() const { return uses_.size() == 1; }
  RuleId top() const { return uses_.back().rule; }
  std::int64_t subtree_growth() const {
    return uses_.back().growth - uses_[uses_.back().after].growth;
  }
  void pop() { uses_.pop_back(); }
  void drop_subtree() { uses_.resize(uses_.back().after + 1); }

  /// Of the subtrees of all uses ever pushed.
  std::size_t total_size() const { return total_size_; }

 private:
  struct Use {
    RuleId rule = start_rule;
    std::uint32_t after = 0;  // the first use past its subtree
    std::int64_t growth = 0;  // of it and all below it on the stack
  };

  const Productions& productions_;
  std::vector<Use> uses_{1};
  std::size_t total_size_ = 0;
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
      if (fits(nodes)) return Derivation(grower_.drawn().begin(), grower_.drawn().end());
      work += grower_.drawn().size();
    }
    return std::nullopt;
  }

  Derivation regrow(std::size_t sweeps) {
    Derivation derivation = grammar_.derivation;
    double share = 0;
    for (std::size_t left = sweeps * size_ / derivation.size(); left > 0; --left) {
      Remainder rest(productions_);
      rest.push(std::span(derivation).subspan(1));
      // A deep tree cannot afford a proposal at every use.
      if (share == 0)
        share = static_cast<double>(work_for_sweep * size_) /
                static_cast<double>(rest.total_size() + 1);
      derivation.resize(1);
      sweep(rest, share, derivation);
    }
    return derivation;
  }

 private:
  bool fits(std::int64_t nodes) const { return fewest_ <= nodes && nodes <= most_; }

  /// Proposes a new subtree at each place in preorder. Nothing before the place changes, so the way
  /// back is as likely as the way there, and every proposal that fits is accepted.
  void sweep(Remainder& rest, double share, Derivation& done) {
    for (std::size_t work = 0; !rest.empty(); rest.pop()) {
      cancel_.check_at(done.size());
      if (work < 8 * work_for_sweep * size_ && (share >= 1 || rng_.unit() < share)) {
        const std::int64_t others = nodes_ - rest.subtree_growth();
        const std::int64_t nodes = others + grower_.draw(rest.top(), most_ - others, rng_);
        work += grower_.drawn().size();
        if (fits(nodes)) {
          rest.drop_subtree();
          rest.push(grower_.drawn());
          nodes_ = nodes;
        }
      }
      done.push_back(rest.top());
    }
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
