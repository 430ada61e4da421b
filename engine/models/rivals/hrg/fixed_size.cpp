#include "models/rivals/hrg/fixed_size.hpp"

#include <cstdlib>
#include <optional>
#include <stdexcept>

#include "models/sampling.hpp"

namespace cnrg {
namespace {

// Work is counted in rules drawn.
constexpr std::size_t least_drawing_work = 2'000'000;
constexpr std::size_t drawing_work_per_node = 200;
constexpr std::size_t least_mending_work = 10'000;
constexpr std::size_t mending_work_per_node = 10;
constexpr int mending_passes = 40;

struct Subtree {
  std::vector<std::uint32_t> steps;
  std::int64_t nodes = 0;
};

class Deriver {
 public:
  Deriver(std::span<const HyperRule> rules, std::span<const double> weights, Node target, Rng& rng,
          const Cancel& cancel)
      : rules_(rules), target_(target), rng_(rng), cancel_(cancel) {
    for (std::uint32_t i = 0; i < rules.size(); ++i) {
      if (choices_.size() <= rules[i].rank) choices_.resize(rules[i].rank + 1);
      choices_[rules[i].rank].rules.push_back(i);
      choices_[rules[i].rank].weights.add(weights[i]);
    }
  }

  Subtree nearest_of_many() {
    std::optional<Subtree> best;
    while (work_ < least_drawing_work + drawing_work_per_node * target_) {
      if (!grow(0, target_ + (best ? gap(best->nodes) - 1 : target_))) continue;
      if (!best || gap(grown_.nodes) < gap(best->nodes)) best = grown_;
      if (best->nodes == target_) break;
    }
    if (!best) throw std::runtime_error("the hyperedge grammar derives only far larger graphs");
    return *best;
  }

  /// Regrows subtrees of at most `small` nodes, keeping those that bring the size nearer.
  void mend(Subtree& tree, std::int64_t small) {
    std::vector<Subtree> pieces = cut(tree, small);
    std::vector<std::size_t> loose;
    for (std::size_t i = 1; i < pieces.size(); i += 2) loose.push_back(i);
    const std::size_t limit = work_ + least_mending_work + mending_work_per_node * target_;
    while (!loose.empty() && tree.nodes != target_ && work_ < limit) {
      Subtree& piece = pieces[loose[rng_.below(loose.size())]];
      const std::int64_t rest = tree.nodes - piece.nodes;
      if (!grow(rules_[piece.steps[0]].rank, target_ + gap(tree.nodes) - 1 - rest)) continue;
      if (gap(rest + grown_.nodes) >= gap(tree.nodes)) continue;
      piece = grown_;
      tree.nodes = rest + piece.nodes;
    }
    tree.steps.clear();
    for (const Subtree& piece : pieces)
      tree.steps.insert(tree.steps.end(), piece.steps.begin(), piece.steps.end());
  }

  std::int64_t gap(std::int64_t nodes) const { return std::abs(nodes - target_); }

 private:
  struct Choices {
    std::vector<std::uint32_t> rules;
    WeightedChoice weights;
  };

  /// Derives a nonterminal into `grown_`, and gives up once that must have over `most` nodes.
  bool grow(Node rank, std::int64_t most) {
    grown_.steps.clear();
    grown_.nodes = 0;
    for (open_.assign(1, rank); !open_.empty();) {
      cancel_.check_at(work_++);
      const Choices& choices = choices_[open_.back()];
      open_.pop_back();
      const HyperRule& rule =
          rules_[grown_.steps.emplace_back(choices.rules[choices.weights.draw(rng_)])];
      grown_.nodes += rule.fresh;
      for (std::size_t i = rule.nonterminals.size(); i-- > 0;)
        open_.push_back(static_cast<Node>(rule.nonterminals[i].size()));
      // Every nonterminal yields a node at least.
      if (grown_.nodes + std::ssize(open_) > most) return false;
    }
    return true;
  }

  /// The steps in order: at odd places the maximal subtrees of at most `small` nodes, and at even
  /// places what lies between them.
  std::vector<Subtree> cut(const Subtree& tree, std::int64_t small) const {
    const std::size_t count = tree.steps.size();
    std::vector<std::int64_t> nodes(count);
    std::vector<std::size_t> ends(count);
    for (std::size_t i = count; i-- > 0;) {
      const HyperRule& rule = rules_[tree.steps[i]];
      nodes[i] = rule.fresh;
      ends[i] = i + 1;
      for (std::size_t child = 0; child < rule.nonterminals.size(); ++child) {
        nodes[i] += nodes[ends[i]];
        ends[i] = ends[ends[i]];
      }
    }
    std::vector<Subtree> pieces(1);
    for (std::size_t i = 0; i < count;) {
      if (nodes[i] > small) {
        pieces.back().steps.push_back(tree.steps[i++]);
        continue;
      }
      pieces.push_back({{tree.steps.data() + i, tree.steps.data() + ends[i]}, nodes[i]});
      pieces.emplace_back();
      i = ends[i];
    }
    return pieces;
  }

  std::span<const HyperRule> rules_;
  std::int64_t target_;
  Rng& rng_;
  const Cancel& cancel_;
  std::vector<Choices> choices_;  // by rank
  std::vector<Node> open_;
  Subtree grown_;
  std::size_t work_ = 0;
};

}  // namespace

std::vector<std::uint32_t> derivation_of_size(std::span<const HyperRule> rules,
                                              std::span<const double> weights, Node nodes, Rng& rng,
                                              const Cancel& cancel) {
  Deriver deriver(rules, weights, nodes, rng, cancel);
  Subtree tree = deriver.nearest_of_many();
  for (int pass = 0; pass < mending_passes && tree.nodes != nodes; ++pass)
    deriver.mend(tree, 2 * deriver.gap(tree.nodes) + (std::int64_t{4} << pass / 4));
  return std::move(tree.steps);
}

}  // namespace cnrg
