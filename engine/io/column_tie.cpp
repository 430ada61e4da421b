#include "io/column_tie.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace cnrg {
namespace {

using Values = std::vector<std::uint64_t>;

/// No one sign counts for more, as a large table has other ties than those of edges.
constexpr double most_evidence = 8;
constexpr double word_evidence = 5;

double ratio(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// The Poisson log-likelihood ratio of a count that is far from what was expected, or else 0.
double surprise(std::size_t count, double expected) {
  const auto seen = static_cast<double>(count);
  if (count > 0 && 4 * seen > expected && seen < 4 * expected) return 0;
  return std::min(expected - seen + (count > 0 ? seen * std::log(seen / expected) : 0),
                  most_evidence);
}

/// What the two columns would give if their rows were paired at random.
struct Chance {
  Chance(const SampledColumn& left, const SampledColumn& right) {
    std::size_t equal = 0, below = 0, smaller = 0;
    auto a = left.counts.begin();
    for (const auto& [value, count] : right.counts) {
      for (; a != left.counts.end() && a->first < value; ++a) below += a->second;
      smaller += below * count;
      if (a == left.counts.end() || a->first != value) continue;
      shared.push_back(value);
      equal += a->second * count;
    }
    const auto ties = [](const SampledColumn& column) {
      std::size_t count = 0;
      for (const auto& entry : column.counts) count += entry.second * (entry.second - 1);
      return count;
    };
    const std::size_t rows = left.values.size();
    loops = ratio(equal, rows);
    repeats = ratio(ties(left), rows * (rows - 1)) * ratio(ties(right), 2);
    rising = ratio(smaller, rows * rows - equal);
  }

  Values shared;
  double loops, repeats, rising;
};

/// A shared number tells the more, the farther it is from all other values.
double evidence_of(const Values& shared, const SampledColumn& left, const SampledColumn& right) {
  decltype(left.counts) all;
  std::ranges::merge(left.counts, right.counts, std::back_inserter(all));
  const std::uint64_t step = std::max<std::uint64_t>(std::gcd(left.step, right.step), 1);
  double sum = 0;
  std::size_t at = 0;
  for (const std::uint64_t value : shared) {
    while (all[at].first < value) ++at;
    std::uint64_t gap = at + 2 < all.size() ? all[at + 2].first - value : value;
    if (at > 0) gap = std::min(gap, value - all[at - 1].first);
    sum += value >= SampledColumn::word_bit ? word_evidence
                                            : std::log(std::max(ratio(gap, step), 1.0));
  }
  return sum;
}

}  // namespace

ColumnTie::ColumnTie(const ColumnSample& sample, EndColumns columns) : ends(columns) {
  const SampledColumn& left = sample.columns[ends[0]];
  const SampledColumn& right = sample.columns[ends[1]];
  std::vector<std::pair<std::uint64_t, std::uint64_t>> edges;
  std::size_t rising = 0;
  for (std::size_t row = 0; row < sample.rows; ++row) {
    const auto [u, v] = edges.emplace_back(left.values[row], right.values[row]);
    loops += u == v;
    rising += u < v;
  }
  std::sort(edges.begin(), edges.end());
  repeats = edges.end() - std::unique(edges.begin(), edges.end());
  const Chance chance(left, right);
  if (repeats == 0) from_repeats = surprise(0, chance.repeats);
  shared = chance.shared.size();
  if (shared == 0) return;

  // In a sample, even numbers that follow on each other lie far apart.
  const double sum = evidence_of(chance.shared, left, right);
  const double by_chance = (0.5 + std::log(sample.stride)) * static_cast<double>(shared);
  const bool numbers = chance.shared[shared / 2] < SampledColumn::word_bit;
  if (!numbers || sum > by_chance) from_values = std::min(sum, 2 * most_evidence);
  from_loops = surprise(loops, chance.loops);
  chance_loops = loops > 0 && from_loops < 2;

  const auto [low, other_low] = std::minmax(left.counts[0].first, right.counts[0].first);
  const auto [other_high, high] = std::minmax(left.counts.back().first, right.counts.back().first);
  const std::uint64_t slack = (other_low - low) + (high - other_high);
  if (high < SampledColumn::word_bit) {
    from_range = std::min(std::log(ratio(high + 1, slack + 1)), most_evidence);
    if (loops < sample.rows && (rising == 0 || rising + loops == sample.rows)) {
      const double each = -std::log(rising > 0 ? chance.rising : 1 - chance.rising);
      from_order = std::min(each * static_cast<double>(sample.rows - loops), most_evidence);
    }
  }

  const auto [fewer, more] = std::minmax({left.counts.size(), right.counts.size()});
  const auto shares = [&](std::size_t count, double part) {
    return sample.stride * ratio(shared, count) >= part;
  };
  // Hubs may stand in one column and keep to the low numbers.
  const bool one_range = ratio(slack, high - low) <= 0.75 || high >= SampledColumn::word_bit ||
                         (loops == 0 && from_loops + from_order >= word_evidence);
  overlap = shares(more, 0.1) &&
            (from_values >= word_evidence || (shared > 1 && shares(fewer, 0.3) && one_range));
  // A clock keeps in step with a column that is sorted, or nearly so.
  if (left.is_rising() && (right.is_rising() ? repeats > 0 : !overlap && 2 * repeats > sample.rows))
    from_loops = from_order = 0;
}

double ColumnTie::evidence() const {
  return from_repeats + (overlap ? from_values + from_range : 0) +
         (chance_loops ? 0 : from_loops + from_order);
}

}  // namespace cnrg
