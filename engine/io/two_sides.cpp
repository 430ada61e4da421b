#include "io/two_sides.hpp"

namespace cnrg {
namespace {

/// In `drug,target,source`, the source is where the row came from.
std::optional<EndColumns> sides_beside_source(const ColumnSample& sample,
                                              const AssumedEnds& assumed) {
  const auto [from, to] = assumed.columns;
  if (to == 0 || to - 1 == from || !assumed.allows_nodes(sample, to - 1)) return std::nullopt;
  const SampledColumn& source = sample.columns[from];
  const SampledColumn& other = sample.columns[to - 1];
  const bool provenance = source.is_words() && source.counts.size() < other.counts.size() &&
                          (other.is_words() || !other.is_unique());
  return provenance ? std::optional(EndColumns{to - 1, to}) : std::nullopt;
}

/// Whether the first assumed column only counts or groups the rows of two columns of names.
bool leads_two_sides(const ColumnSample& sample, const ColumnTie& tie, EndColumns sides) {
  const auto has_names = [&](std::size_t at) {
    return sample.columns[at].is_words() && !sample.columns[at].is_constant();
  };
  if (sample.rows <= 3 || !has_names(sides[0]) || !has_names(sides[1])) return false;
  const SampledColumn& first = sample.columns[tie.ends[0]];
  if ((first.may_number_rows() && first.is_rising()) || first.may_be_time()) return true;
  return tie.repeats > 0 && !sample.columns[sides[1]].is_unique() &&
         ColumnTie(sample, sides).repeats == 0;
}

}  // namespace

std::optional<EndColumns> other_two_sides(const ColumnSample& sample, const AssumedEnds& assumed,
                                          const ColumnTie& tie) {
  if (assumed.named) return sides_beside_source(sample, assumed);
  if (tie.shared > (assumed.names.empty() ? 0 : 1)) return std::nullopt;
  const auto [from, to] = assumed.columns;
  std::vector<std::size_t> found;
  for (std::size_t at = from; at < sample.columns.size(); ++at) {
    if (assumed.allows_nodes(sample, at)) found.push_back(at);
  }
  if (found.size() > 2 && found[0] == from && leads_two_sides(sample, tie, {found[1], found[2]}))
    found.erase(found.begin());
  if (found.size() < 2 || (found[0] == from && found[1] == to)) return std::nullopt;
  return EndColumns{found[0], found[1]};
}

}  // namespace cnrg
