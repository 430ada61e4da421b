#include "io/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/column_tie.hpp"
#include "io/end_columns.hpp"
#include "io/header.hpp"
#include "io/not_edges.hpp"
#include "io/weights.hpp"

namespace cnrg {
namespace {

// How many rows are weighed at first, and how many if those leave a doubt.
constexpr std::size_t first_look = 1000;
constexpr std::size_t second_look = 100'000;

/// KONECT's ends are always the first two columns.
bool is_konect(std::string_view text) {
  return text.starts_with("% sym") || text.starts_with("% asym") || text.starts_with("% bip");
}

class LayoutFinder {
 public:
  LayoutFinder(std::string_view text, std::string_view file, const ReadOptions& options,
               Dialect dialect)
      : text_(text), file_(file), options_(options), header_(text, file, options, dialect) {}

  Layout find() && {
    if (header_.body().empty()) return layout_;
    const bool chosen = !options_.columns.empty();
    if (!chosen && !header_.named)
      refuse_matrix(header_.body(), file_, header_.rows.size() == Header::sampled_rows);
    if (!chosen) refuse_printed_collection(header_.body(), file_);
    for (const SampledRow& row : header_.body()) width_ = std::max(width_, row.fields.size());
    const std::vector<std::string>& names = layout_.names;
    if (width_ <= 2 && (names.size() != 2 || (header_.named && !are_two_kinds(names[0], names[1]))))
      return layout_;

    ColumnSample sample = look(first_look);
    if (sample.rows == 0 || std::ranges::max(layout_.columns) >= sample.columns.size())
      return layout_;
    if (header_.is_short && (!chosen || !chosen_ends({}, options_.columns))) pass_row_names(sample);
    if (!chosen && !is_konect(text_) && !leave_ends_beside_weights()) choose_ends(sample);
    note_two_sides(sample);
    find_zero_column(sample);
    return layout_;
  }

 private:
  ColumnSample look(std::size_t rows) const {
    const std::size_t start = header_.body()[0].line.data() - text_.data();
    return {text_.substr(start), layout_.dialect, width_, rows};
  }

  /// R leaves its column of row names out of the header, but a header may also leave out a weight.
  void pass_row_names(const ColumnSample& sample) {
    const EndColumns shifted{layout_.columns[0] + 1, layout_.columns[1] + 1};
    if (!sample.columns[0].is_unique() || std::ranges::max(shifted) >= sample.columns.size())
      return;
    const auto rival = rival_ends(sample, {.columns = {0, 1}, .hint = shifted});
    const std::vector<std::string>& names = layout_.names;
    const SampledColumn& from = sample.columns[shifted[0]];
    // A path or a star with weights also has a first column that counts up.
    const bool fits =
        !from.is_unique() && !from.is_constant() && sample.columns[shifted[1]].may_hold_nodes() &&
        (are_two_kinds(names[0], names[1]) ||
         ((header_.named || twin_columns(names)) && ColumnTie(sample, shifted).loops == 0));
    const bool at_front = std::ranges::min(shifted) == 1;
    const bool counted_rows = sample.columns[0].is_rising() &&
                              (at_front ? fits
                                        : ColumnTie(sample, shifted).evidence() >
                                              ColumnTie(sample, layout_.columns).evidence());
    if (!counted_rows && (!at_front || !rival || rival->verdict == RivalEnds::Verdict::possible))
      return;
    layout_.names.emplace(layout_.names.begin());
    layout_.named_width = layout_.names.size();
    layout_.columns = shifted;
  }

  /// Of three columns, the two that the user does not call the weights are the ends.
  bool leave_ends_beside_weights() {
    const auto weights = named_weight_column(layout_.names, width_, options_);
    if (!weights || width_ != 3 || header_.named) return false;
    layout_.columns = {*weights == 0 ? 1U : 0U, *weights == 2 ? 1U : 2U};
    return true;
  }

  void choose_ends(ColumnSample& sample) {
    const AssumedEnds assumed{layout_.columns, header_.named, layout_.names,
                              twin_columns(layout_.names)};
    auto rival = rival_ends(sample, assumed);
    if (rival && sample.stride > 1) rival = rival_ends(sample = look(second_look), assumed);
    if (!rival || rival->verdict == RivalEnds::Verdict::possible) {
      if (layout_.named_width > 0 && !header_.named)
        check_unknown_names(sample, rival ? rival->columns : assumed.hint);
      return;
    }
    if (rival->verdict == RivalEnds::Verdict::likely) ask(rival->columns);
    // A first row that was taken for a header may be an edge after all.
    ReadOptions found = options_;
    for (const std::size_t at : rival->columns) found.columns.push_back(std::to_string(at + 1));
    layout_ = Header(text_, file_, found, layout_.dialect).layout;
    layout_.notes.emplace_back("the first columns do not look like the ends of edges");
  }

  [[noreturn]] void ask(EndColumns likely) const {
    const SampledRow& row = header_.body()[0];
    throw InputError(
        file_, row.line_number,
        fmt::format(
            "the likely `columns` are {},{}, which give the edge {}; set that, or {},{} for {}",
            likely[0] + 1, likely[1] + 1, shown_edge(row, likely), layout_.columns[0] + 1,
            layout_.columns[1] + 1, shown_edge(row, layout_.columns)));
  }

  /// Under a header that names no ends, two columns that share no nodes need the rest to be
  /// evidently something else.
  void check_unknown_names(const ColumnSample& sample, std::optional<EndColumns> other) const {
    const std::vector<std::string>& names = layout_.names;
    const auto [from, to] = layout_.columns;
    if (to >= names.size() || are_twin_names(names[from], names[to])) return;
    const ColumnTie tie(sample, layout_.columns);
    const bool numbers_rows = names.size() > to + 1 && sample.columns[from].is_unique();
    const bool hinted = !tie.overlap && other && other == twin_columns(names);
    bool clear = !hinted && !is_attribute_name(names[from]) && !is_attribute_name(names[to]) &&
                 !(numbers_rows && lower_case(names[from]) == "id");
    if (clear && tie.overlap && !tie.chance_loops && !numbers_rows) return;
    for (std::size_t at = to + 1; at < std::min(names.size(), sample.columns.size()); ++at) {
      const SampledColumn& column = sample.columns[at];
      if (is_attribute_name(names[at]) || !column.may_hold_nodes() || column.is_constant())
        continue;
      if (!column.is_words() && tie.repeats == 0 && !numbers_rows) continue;
      clear = false;
      if (!other && !tie.overlap) other = {to, at};
    }
    if (clear || tie.is_telling()) return;
    if (other) ask(*other);
    const SampledRow& row = layout_.headings.back();
    throw InputError(
        file_, row.line_number,
        fmt::format("which two columns of {} hold an edge's ends? Name them with `columns`",
                    in_quotes(trim(row.line))));
  }

  /// User 1 and item 1 are not one node, but only the user can know that.
  void note_two_sides(const ColumnSample& sample) {
    const auto [from, to] = layout_.columns;
    if (std::max(from, to) >= layout_.names.size()) return;
    const std::vector<std::string> names{layout_.names[from], layout_.names[to]};
    if (!are_two_kinds(names[0], names[1]) || sample.columns[from].is_words() ||
        ColumnTie(sample, layout_.columns).shared == 0)
      return;
    layout_.notes.push_back(
        fmt::format("the columns {} and {} may be two sides of a bipartite graph, but a number in "
                    "both is read as one node; `bipartite` keeps sides",
                    in_quotes(names[0]), in_quotes(names[1])));
  }

  /// The weights are the first numbers after the ends, or else before them, that are no time.
  void find_zero_column(const ColumnSample& sample) {
    const std::size_t count = sample.columns.size();
    for (std::size_t step = 1; step < count; ++step) {
      const std::size_t at = (std::ranges::max(layout_.columns) + step) % count;
      const SampledColumn& column = sample.columns[at];
      const bool has_name = at < layout_.names.size();
      const bool weights = has_name && is_weight_name(layout_.names[at]);
      if (std::ranges::count(layout_.columns, at) > 0 ||
          (column.is_words() && column.counts.size() > 2))
        continue;
      if (!weights && (column.is_rising() || column.is_unique() || column.dates > 0 ||
                       (has_name && is_attribute_name(layout_.names[at]))))
        continue;
      if (column.zeros > 0 || (sample.stride > 1 && weights)) layout_.zero_column = at;
      return;
    }
  }

  std::string_view text_;
  std::string_view file_;
  const ReadOptions& options_;
  Header header_;
  Layout& layout_ = header_.layout;
  std::size_t width_ = 0;
};

}  // namespace

Layout find_layout(std::string_view text, std::string_view file, const ReadOptions& options,
                   Dialect dialect) {
  return LayoutFinder(text, file, options, dialect).find();
}

std::string shown_edge(const SampledRow& row, EndColumns columns) {
  const auto cell = [&](std::size_t at) {
    return in_quotes(at < row.fields.size() ? row.fields[at] : "");
  };
  return cell(columns[0]) + " - " + cell(columns[1]);
}

}  // namespace cnrg
