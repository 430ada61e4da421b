#include "io/column_sample.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "core/hash.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

constexpr std::size_t most_columns = 40;
/// Rows are taken in short runs, in which a sorted column shows whether it repeats.
constexpr std::size_t run_length = 4;

/// Opens like 2020-05-31, 31/05/2020, 31.05.2020 or 23:59.
bool is_date(std::string_view cell) {
  if (cell.size() < 5 || cell[0] < '0' || cell[0] > '9') return false;
  std::string shape(cell.substr(0, 10));
  std::ranges::replace_if(
      shape, [](char c) { return c >= '0' && c <= '9'; }, '0');
  if (shape == "0000-00-00" || shape == "00.00.0000" || shape == "00:00") return true;
  shape.erase(std::unique(shape.begin(), shape.end()), shape.end());
  return shape.starts_with("0/0/0") || shape.starts_with("0:0:0");
}

bool is_measure(std::string_view cell) {
  if (cell.find_first_not_of("0123456789") == std::string_view::npos) return false;
  return is_numeric(cell) || cell.find_first_not_of("<-=>") == std::string_view::npos;
}

void add_cell(SampledColumn& column, std::string_view cell, std::size_t place) {
  column.zeros += is_zero(cell);
  if (const auto number = whole_number(cell); number && *number >= 0) {
    column.values.push_back(*number);
    column.years += *number >= 1900 && *number <= 2100;
    const std::int64_t seconds = *number / (*number >= 100'000'000'000 ? 1000 : 1);
    column.epochs += seconds >= 700'000'000 && seconds <= 2'100'000'000;
  } else if (cell.empty() || is_missing_value(cell)) {
    // A missing value equals no other.
    column.values.push_back(SampledColumn::word_bit | place);
    ++column.missing;
  } else {
    column.values.push_back(SampledColumn::word_bit | std::hash<std::string_view>()(cell));
    ++(is_date(cell) ? column.dates : is_measure(cell) ? column.measures : column.words);
  }
}

void count_values(SampledColumn& column) {
  std::vector<std::uint64_t> sorted = column.values;
  std::sort(sorted.begin(), sorted.end());
  for (const std::uint64_t value : sorted) {
    if (column.counts.empty() || column.counts.back().first != value) {
      column.counts.emplace_back(value, 0);
      if (value < SampledColumn::word_bit && column.step != 1)
        column.step = std::gcd(column.step, value - sorted[0]);
    }
    ++column.counts.back().second;
  }
}

}  // namespace

bool SampledColumn::is_rising() const {
  return counts.back().first < word_bit && std::ranges::is_sorted(values);
}

bool SampledColumn::may_hold_nodes() const {
  return 10 * measures <= values.size() && 2 * (missing + dates) <= values.size() &&
         epochs + missing < values.size();
}

bool SampledColumn::may_be_time() const {
  return years == values.size() || (step >= 5 && counts.size() > 2);
}

bool SampledColumn::may_number_rows() const {
  return is_unique() || (is_rising() && 5 * counts.size() >= 4 * values.size());
}

ColumnSample::ColumnSample(std::string_view body, Dialect dialect, std::size_t width,
                           std::size_t wanted)
    : columns(std::min(width, most_columns)) {
  const auto take = [&](std::string_view part, std::size_t count) {
    for (RowReader reader(part, "", dialect); count > 0 && reader.next(); --count, ++rows) {
      const Fields& fields = reader.fields();
      for (std::size_t at = 0; at < columns.size(); ++at)
        add_cell(columns[at], at < fields.size() ? fields[at] : "", rows * most_columns + at);
    }
  };
  const std::string_view opening = body.substr(0, 1 << 14);
  const std::size_t lines = body.size() * std::ranges::count(opening, '\n') / (opening.size() + 1);
  wanted = std::max(wanted, lines / 100);
  if (lines <= 2 * wanted) {
    take(body, body.size());
  } else {
    // The first rows of a sorted file are all about one node or one layer.
    stride = static_cast<double>(lines) / static_cast<double>(wanted);
    const std::size_t runs = wanted / run_length;
    const std::size_t step = body.size() / runs;
    for (std::size_t run = 0; run < runs; ++run) {
      const std::string_view part = body.substr(run * step, step).substr(mix(run) % (step / 2));
      const std::size_t start = part.find('\n');
      if (start != std::string_view::npos)
        take(part.substr(start, part.rfind('\n') - start), run_length);
    }
    if (rows == 0) take(body, wanted);
  }
  for (SampledColumn& column : columns) count_values(column);
}

}  // namespace cnrg
