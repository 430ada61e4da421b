#include "experiment/spec_values.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/units.hpp"
#include "metrics/metric.hpp"

namespace cnrg {
namespace {

using Words = std::vector<std::string>;

/// Both ends of `2..10` or `2-10`; a lone number is both.
std::pair<std::int64_t, std::int64_t> read_range(const Yaml& item, std::string_view what,
                                                 std::int64_t least, std::int64_t most) {
  const std::string_view text = item.as_text(what);
  if (text.find(',') != std::string_view::npos)
    item.fail(
        fmt::format("{} takes a list in brackets, as in [2, 4], or a range, as in 2..4", what));
  const std::size_t cut =
      text.find("..") != std::string_view::npos ? text.find("..") : text.find('-', 1);
  const auto bound = [&](std::string_view part) {
    Yaml end = item;
    if (parse_integer(trim(part))) end.text = trim(part);
    return end.as_integer(what, least, most);
  };
  if (cut == std::string_view::npos) return {bound(text), bound(text)};
  const std::int64_t first = bound(text.substr(0, cut));
  const std::int64_t last = bound(text.substr(cut + (text[cut] == '.' ? 2 : 1)));
  if (first > last)
    item.fail(fmt::format("the range {} runs backwards; did you mean {}..{}?", in_quotes(text),
                          last, first));
  return {first, last};
}

std::string known_label(const Yaml& item, std::string_view kind, const Words& labels) {
  const std::string& text = item.as_text(kind);
  if (std::ranges::find(labels, text) != labels.end()) return text;
  return choose_name(kind, text, labels);
}

std::string excluded_value(const Yaml& item, const std::string& column, const Spec& spec) {
  const std::string& text = item.as_text(column);
  if (column == "clusterer") {
    Words labels = names_of(clusterers());
    for (const ClustererChoice& choice : spec.clusterers) labels.push_back(choice.label);
    return known_label(item, column, labels);
  }
  if (const Axis* axis = find_axis(column)) return axis->text(axis->parse(text));
  if (column == "metric") {
    Words labels = names_of(metrics());
    for (const auto& metric : spec.metrics) labels.emplace_back(metric->name);
    return known_label(item, column, labels);
  }
  if (column == "dataset") return known_label(item, column, names_of(std::span(spec.datasets)));
  Words labels = names_of(summarizers());
  for (const ModelChoice& choice : spec.models) labels.push_back(choice.label);
  for (const ModelChoice& choice : spec.models) {
    if (choice.generator.name == plain_name(text) &&
        std::ranges::count(labels, plain_name(text)) + std::ranges::count(labels, text) == 0)
      item.fail(fmt::format("exclude names a model by its label; did you mean {}?",
                            in_quotes(choice.label)));
  }
  return known_label(item, column, labels);
}

}  // namespace

std::string too_long(std::string_view what) {
  return fmt::format("{} has more than {} values; list fewer", what, with_commas(list_limit));
}

const std::string& read_label(const Yaml& value, std::string_view what) {
  const std::string& text = value.as_text(what);
  if (printable(text) != text)
    value.fail(fmt::format("{} must not have line breaks or control codes", what));
  return text;
}

std::vector<std::uint32_t> read_numbers(const Yaml& value, std::string_view what,
                                        std::int64_t least, std::int64_t most) {
  std::set<std::uint32_t> numbers;
  std::size_t listed = 0;
  for (const Yaml& item : value.as_list()) {
    const auto [first, last] = read_range(item, what, least, most);
    listed += last - first + 1;
    if (listed > list_limit) item.fail(too_long(what));
    for (std::int64_t number = first; number <= last; ++number)
      numbers.insert(static_cast<std::uint32_t>(number));
  }
  return {numbers.begin(), numbers.end()};
}

Exclusion read_exclusion(const Yaml& value, const Spec& spec) {
  Words columns = cell_columns();
  columns.emplace_back("metric");
  Exclusion exclusion;
  for (const Yaml& entry : value.as_mapping("each item of exclude")) {
    const std::string column = entry.known_key(columns);
    std::set<std::string>& values = exclusion[column];
    if (holds_numbers(column)) {
      for (const std::uint32_t number : read_numbers(entry, column, 1, count_limit))
        values.insert(std::to_string(number));
      continue;
    }
    for (const Yaml& item : entry.as_list()) {
      values.insert(item.locate([&] { return excluded_value(item, column, spec); }));
    }
  }
  if (exclusion.empty())
    value.fail("an empty item of exclude would rule out everything; remove it");
  return exclusion;
}

Limits read_limits(const Yaml& value) {
  Limits limits;
  for (const Yaml& item : value.as_mapping("limits")) {
    const std::string key = item.known_key(Words{"job_time", "memory"});
    item.locate([&] {
      if (key == "job_time") limits.job_seconds = parse_duration(item.as_text(key));
      if (key == "memory") limits.memory_bytes = parse_bytes(item.as_text(key));
    });
  }
  return limits;
}

}  // namespace cnrg
