#include "method/axes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"

namespace cnrg {

const std::array<Axis, axis_count>& axes() {
  static const std::array<Axis, axis_count> table{{
      {"clusterer", "clusterers", "How to build dendrograms", Stage::cluster, "leiden",
       names_of(clusterers())},
      {"policy", "policies", "Which rule to extract next", Stage::extract, "greedy_level_dl",
       names_of(policies())},
      {"mu", "mu", "The most nodes in a rule", Stage::extract, "4", {}, "μ = ", 2},
      {"oversize",
       "oversize",
       "What to do with a dendrogram node wider than mu",
       Stage::extract,
       "split",
       {"split", "root"},
       "oversize "},
  }};
  return table;
}

Level Axis::parse(std::string_view word) const {
  if (!is_number())
    return static_cast<Level>(std::ranges::find(names, choose_name(column, word, names)) -
                              names.begin() + 1);
  const std::int64_t number = parse_integer(word).value_or(0);
  if (least <= number && number <= count_limit) return static_cast<Level>(number);
  throw InputError(fmt::format("{} must be a whole number from {} to {}, not {}", column, least,
                               with_commas(count_limit), in_quotes(word)));
}

std::string Axis::text(Level level) const {
  if (level == 0) return "";
  return is_number() ? std::to_string(level) : names[level - 1];
}

const Axis* find_axis(std::string_view column) {
  const auto* found = std::ranges::find(axes(), column, &Axis::column);
  return found == axes().end() ? nullptr : found;
}

const std::vector<std::string>& cell_columns() {
  static const std::vector<std::string> columns = [] {
    std::vector<std::string> names{"dataset"};
    for (const Axis& axis : axes()) names.emplace_back(axis.column);
    names.insert(names.end(), {"repeat", "model", "sample"});
    return names;
  }();
  return columns;
}

bool holds_numbers(std::string_view column) {
  const Axis* axis = find_axis(column);
  return axis != nullptr ? axis->is_number() : column == "repeat" || column == "sample";
}

Recipe Recipe::parse(const std::function<std::string(const Axis&)>& word_for) {
  Recipe recipe;
  for (const Axis& axis : axes()) recipe.levels[index_of(axis)] = axis.parse(word_for(axis));
  return recipe;
}

Recipe Recipe::of(const Origin& origin) {
  const std::array words{origin.clusterer, origin.policy, std::to_string(origin.mu),
                         origin.oversize};
  return parse([&](const Axis& axis) { return words.at(index_of(axis)); });
}

void Recipe::add_to(KeyBuilder& key, std::size_t first) const {
  for (std::size_t i = first; i < axis_count && levels[i] != 0; ++i) {
    if (axes()[i].is_number()) {
      key.add(levels[i]);
    } else {
      key.add(axes()[i].names[levels[i] - 1]);
    }
  }
}

Grammar Recipe::extract(const Extractor& extractor, std::uint64_t seed,
                        const Cancel& cancel) const {
  return extractor.extract(policy(), levels[2], levels[3] == 1 ? Oversize::split : Oversize::root,
                           seed, cancel);
}

Origin Recipe::origin(const Key& key, std::uint64_t seed, std::uint32_t repeat) const {
  const auto text = [&](std::size_t i) { return axes()[i].text(levels[i]); };
  return {key, text(0), text(1), levels[2], text(3), seed, repeat};
}

}  // namespace cnrg
