#include "models/rivals/hrg/tilt.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

namespace cnrg {
namespace {

constexpr int bisection_steps = 60;
constexpr int newton_steps = 50;

using Rows = std::vector<std::vector<double>>;

/// Solves (I − J) y = b for J ≥ 0, given as rows of I − J with the right-hand sides appended, and
/// leaves y in their place. A pivot that is not positive means that the series in J diverges.
bool solve_in_place(Rows& rows, const Cancel& cancel) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    cancel.check();
    const double pivot = rows[i][i];
    if (std::isnan(pivot) || pivot <= 0) return false;
    for (double& entry : rows[i]) entry /= pivot;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      const double factor = rows[r][i];
      if (r == i || factor == 0) continue;
      for (std::size_t c = i; c < rows[r].size(); ++c) rows[r][c] -= factor * rows[i][c];
    }
  }
  return true;
}

/// For each nonterminal, the sum over its derivations of chance · x^size.
struct Sums {
  double log_x = 0;
  std::vector<double> by_symbol;
  double mean_size = 0;
};

class SizeEquations {
 public:
  SizeEquations(std::span<const HyperRule> rules, std::span<const std::uint32_t> frequencies) {
    std::map<std::size_t, std::size_t> symbols{{0, 0}};
    for (const HyperRule& rule : rules) symbols.emplace(rule.rank, symbols.size());
    symbol_count_ = symbols.size();
    std::vector<double> uses(symbol_count_, 0);
    for (std::size_t i = 0; i < rules.size(); ++i)
      uses[symbols.at(rules[i].rank)] += frequencies[i];
    for (std::size_t i = 0; i < rules.size(); ++i) {
      const std::size_t symbol = symbols.at(rules[i].rank);
      terms_.push_back({symbol, frequencies[i] / uses[symbol], rules[i].fresh, {}});
      for (const auto& nonterminal : rules[i].nonterminals)
        terms_.back().children.push_back(symbols.at(nonterminal.size()));
    }
  }

  /// At x = 1 each sum is of all the chances.
  Sums untilted() const { return {0, std::vector<double>(symbol_count_, 1)}; }

  std::vector<double> weights(const Sums& sums) const {
    std::vector<double> result;
    for (const Term& term : terms_) {
      double weight = term.chance * std::exp(sums.log_x * term.fresh);
      for (const std::size_t child : term.children) weight *= sums.by_symbol[child];
      result.push_back(weight / sums.by_symbol[term.symbol]);
    }
    return result;
  }

  /// By Newton's method, which rises from the sums of a smaller x to the least solution. Nothing
  /// if the sums are infinite. The unknowns are the relative changes, to keep the rows in scale.
  std::optional<Sums> solve(double log_x, Sums sums, const Cancel& cancel) const {
    sums.log_x = log_x;
    const std::size_t change = symbol_count_;
    const std::size_t size = symbol_count_ + 1;
    for (int step = 0; step < newton_steps; ++step) {
      Rows rows(symbol_count_, std::vector<double>(symbol_count_ + 2, 0));
      for (std::size_t i = 0; i < symbol_count_; ++i) {
        rows[i][i] = 1;
        rows[i][change] = -1;
      }
      const std::vector<double> shares = weights(sums);
      for (std::size_t i = 0; i < terms_.size(); ++i) {
        std::vector<double>& row = rows[terms_[i].symbol];
        row[change] += shares[i];
        row[size] += shares[i] * terms_[i].fresh;
        for (const std::size_t child : terms_[i].children) row[child] -= shares[i];
      }
      if (!solve_in_place(rows, cancel)) return {};
      bool settled = true;
      for (std::size_t i = 0; i < symbol_count_; ++i) {
        sums.by_symbol[i] *= 1 + rows[i][change];
        if (!std::isfinite(sums.by_symbol[i])) return {};
        settled = settled && std::abs(rows[i][change]) < 1e-9;
      }
      sums.mean_size = rows[0][size];
      if (settled) return sums;
    }
    return {};
  }

 private:
  struct Term {
    std::size_t symbol;
    double chance;
    Node fresh;
    std::vector<std::size_t> children;
  };

  std::size_t symbol_count_;
  std::vector<Term> terms_;
};

}  // namespace

std::vector<double> tilted_weights(std::span<const HyperRule> rules,
                                   std::span<const std::uint32_t> frequencies, Node nodes,
                                   const Cancel& cancel) {
  const SizeEquations equations(rules, frequencies);
  Sums low = equations.solve(0, equations.untilted(), cancel).value_or(equations.untilted());
  double high = 1;
  for (int step = 0; step < bisection_steps && low.mean_size < 0.9 * nodes; ++step) {
    const double middle = (low.log_x + high) / 2;
    if (auto sums = equations.solve(middle, low, cancel); sums && sums->mean_size <= nodes) {
      low = std::move(*sums);
    } else {
      high = middle;
    }
  }
  return equations.weights(low);
}

}  // namespace cnrg
