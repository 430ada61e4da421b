#include "io/end_columns.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "io/column_tie.hpp"
#include "io/two_sides.hpp"

namespace cnrg {
namespace {

using Verdict = RivalEnds::Verdict;

// The lead in evidence that a rival needs, by how the assumed columns look.
constexpr double over_no_edges = 1;
constexpr double over_repeats = 2;
constexpr double over_a_clean_list = 3.5;
constexpr double beyond_doubt = 7;

class EndJudge {
 public:
  EndJudge(const ColumnSample& sample, const AssumedEnds& assumed)
      : sample_(sample), assumed_(assumed), tie_(sample, assumed.columns) {}

  std::optional<RivalEnds> judge() const {
    // `from` and `to` may be the ends of a period.
    const bool period = first().may_be_time() || !first().may_hold_nodes();
    const bool named = assumed_.named || assumed_.hint == tie_.ends;
    if (tie_.overlap && (named || tie_.is_telling()) && !period) return std::nullopt;
    const std::vector<ColumnTie> rivals = contenders();
    std::vector<ColumnTie> winners;
    std::optional<RivalEnds> possible;
    // Against columns that are mostly repeats, even a rival that trails deserves more rows.
    double most = sample_.stride > 1 && 2 * tie_.repeats > sample_.rows ? -beyond_doubt : 0;
    for (const ColumnTie& rival : rivals) {
      if (lead(rival) > most) {
        most = lead(rival);
        possible = {rival.ends, Verdict::possible};
      }
      if (lead(rival) < needed_lead(rival)) continue;
      // The classes of the ends vouch for the ends.
      const auto ends = std::ranges::find_if(rivals, [&](const ColumnTie& other) {
        return other.shared > rival.shared && is_whole(other) && describes(rival, other);
      });
      winners.push_back(ends == rivals.end() ? rival : *ends);
    }
    if (!winners.empty()) return best_of(winners);
    const auto two = tie_.overlap ? std::nullopt : other_two_sides(sample_, assumed_, tie_);
    if (!two) return possible;
    return RivalEnds{possible && !assumed_.named ? possible->columns : *two, Verdict::likely};
  }

 private:
  const SampledColumn& column(std::size_t at) const { return sample_.columns[at]; }
  const SampledColumn& first() const { return column(tie_.ends[0]); }
  const SampledColumn& second() const { return column(tie_.ends[1]); }
  bool is_apart(const ColumnTie& rival) const {
    return !rival.has(tie_.ends[0]) && !rival.has(tie_.ends[1]);
  }
  bool is_whole(const ColumnTie& tie) const {
    return column(tie.ends[0]).missing + column(tie.ends[1]).missing == 0;
  }

  bool holds_nodes(std::size_t at) const { return assumed_.allows_nodes(sample_, at); }

  /// Whether each end fixes the value of one attribute, as a node does its name or its class.
  bool describes(const ColumnTie& attributes, const ColumnTie& ends) const {
    std::unordered_map<std::uint64_t, std::uint64_t> known;
    for (const std::size_t end : {0, 1}) {
      if (!ends.overlap) known.clear();
      for (std::size_t row = 0; row < sample_.rows; ++row) {
        const std::uint64_t value = column(attributes.ends[end]).values[row];
        const std::uint64_t node = column(ends.ends[end]).values[row];
        if (value != known.try_emplace(node, value).first->second) return false;
      }
    }
    return !column(ends.ends[0]).is_unique();
  }

  /// Whether the rival leaves out an assumed column that looks like a time, a measure or a count
  /// of the rows.
  bool drops_no_nodes(const ColumnTie& rival) const {
    const auto [from, to] = tie_.ends;
    const std::size_t dropped = rival.has(from) ? to : from;
    if (!column(dropped).may_hold_nodes() || (!rival.has(to) && !second().may_hold_nodes()))
      return true;
    if (dropped == from && first().may_number_rows()) return true;
    if (!holds_nodes(dropped)) return !tie_.overlap || tie_.loops > 0;
    return column(dropped).may_be_time() && (assumed_.named || !tie_.overlap);
  }

  /// Whether the rival leaves out two or three values, such as layers or kinds of tie.
  bool drops_kinds(const ColumnTie& rival) const {
    const SampledColumn& dropped = rival.has(tie_.ends[0]) ? second() : first();
    return (dropped.is_words() || rival.from_order > 0) && dropped.counts.size() <= 3 &&
           rival.loops == 0 && rival.shared > dropped.counts.size();
  }

  std::vector<ColumnTie> contenders() const {
    std::vector<ColumnTie> found;
    for (std::size_t a = 0; a < sample_.columns.size(); ++a) {
      for (std::size_t b = a + 1; b < sample_.columns.size(); ++b) {
        if (!holds_nodes(a) || !holds_nodes(b) || (tie_.has(a) && tie_.has(b))) continue;
        if (const ColumnTie rival(sample_, {a, b}); is_contender(rival)) found.push_back(rival);
      }
    }
    return found;
  }

  bool is_contender(const ColumnTie& rival) const {
    if (!rival.overlap || 3 * rival.loops > sample_.rows) return false;
    const auto [a, b] = rival.ends;
    const bool hinted = rival.ends == assumed_.hint;
    // Any small weights are among the numbers of the rows, or of a star's leaves.
    const bool counts_up = sample_.stride == 1 && (column(a).is_unique() || column(b).is_unique());
    if (counts_up && !rival.is_telling() && !hinted && tie_.repeats == 0 &&
        (tie_.shared > 0 || !drops_no_nodes(rival)))
      return false;
    // Ratings repeat, where users and items do not.
    const bool scale = column(b).counts.back().first <= 10 && rival.from_order == 0 &&
                       (rival.repeats > 0 || b > a + 1);
    if (scale && !hinted && tie_.repeats == 0 && !drops_no_nodes(rival) && !drops_kinds(rival))
      return false;
    if (!is_apart(rival)) return true;

    // An edge may be followed by the names of its ends, or by two measures of one kind.
    if (describes(rival, tie_) || (!hinted && column(a).years == sample_.rows)) return false;
    if (drops_no_nodes(rival) || (hinted && tie_.repeats > rival.repeats)) return true;
    if (tie_.overlap && !tie_.chance_loops)
      return rival.is_telling() && tie_.repeats > rival.repeats && tie_.evidence() < beyond_doubt;
    return tie_.repeats > 0 || (rival.is_telling() && !rival.chance_loops);
  }

  double lead(const ColumnTie& rival) const {
    double lead = rival.evidence();
    if (!drops_no_nodes(rival) || tie_.is_telling()) lead -= tie_.evidence();
    if (rival.ends == assumed_.hint) return lead + 3;
    if (rival.is_telling()) return lead;
    if (rival.chance_loops) lead -= 3;
    if (rival.ends[1] > rival.ends[0] + 1) lead -= 1;
    return is_apart(rival) ? lead - 1 : lead;
  }

  double needed_lead(const ColumnTie& rival) const {
    const bool star = (first().is_constant() || second().is_constant()) && tie_.repeats == 0;
    if (star && !rival.is_telling()) return beyond_doubt;
    // In a tree, a column of children looks like row numbers.
    if (drops_no_nodes(rival))
      return tie_.overlap && tie_.loops == 0 ? over_a_clean_list : over_no_edges;
    if (tie_.repeats <= rival.repeats) return drops_kinds(rival) ? over_repeats : over_a_clean_list;
    return rival.repeats + rival.loops == 0 && (tie_.loops > 0 || tie_.shared == 0) ? over_no_edges
                                                                                    : over_repeats;
  }

  RivalEnds best_of(const std::vector<ColumnTie>& winners) const {
    const ColumnTie& best = *std::ranges::max_element(winners, {}, [&](const ColumnTie& tie) {
      return std::tuple(tie.ends == assumed_.hint, tie.is_telling(),
                        tie.is_telling() && is_whole(tie),
                        tie.is_telling() ? static_cast<double>(tie.shared) : lead(tie));
    });
    const bool contested = std::ranges::any_of(winners, [&](const ColumnTie& other) {
      return other.has(best.ends[0]) != other.has(best.ends[1]);
    });
    // A code beside its id is one thing spelt twice, so there are no more pairs than codes.
    const std::size_t pairs = sample_.rows - tie_.repeats;
    const bool spelt_twice =
        2 * pairs < sample_.rows && !first().is_constant() &&
        10 * pairs <=
            11 * std::min(first().counts.size(), second().counts.size()) + 10 * second().missing;
    const bool no_edges =
        !assumed_.named && !tie_.is_telling() && (drops_no_nodes(best) || spelt_twice);
    const bool recurring = !column(best.ends[0]).is_unique() && !column(best.ends[1]).is_unique();
    const bool proven = !contested && !best.chance_loops &&
                        (best.is_telling() || (recurring && lead(best) >= beyond_doubt));
    return {best.ends,
            no_edges && (proven || best.ends == assumed_.hint) ? Verdict::sure : Verdict::likely};
  }

  const ColumnSample& sample_;
  const AssumedEnds& assumed_;
  ColumnTie tie_;
};

}  // namespace

bool AssumedEnds::allows_nodes(const ColumnSample& sample, std::size_t at) const {
  return sample.columns[at].may_hold_nodes() &&
         (at >= names.size() || (!names[at].empty() && !is_attribute_name(names[at])));
}

std::optional<RivalEnds> rival_ends(const ColumnSample& sample, const AssumedEnds& assumed) {
  if (sample.rows == 0 || std::ranges::max(assumed.columns) >= sample.columns.size())
    return std::nullopt;
  return EndJudge(sample, assumed).judge();
}

}  // namespace cnrg
