#include "method/axes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "io/bounded_input.hpp"
#include "io/encoding.hpp"

namespace cnrg {

std::int64_t checked_integer(std::string_view name, std::string_view word, std::int64_t least,
                             std::int64_t most) {
  if (const auto value = parse_integer(word); value && least <= *value && *value <= most)
    return *value;
  throw InputError(fmt::format("{} must be a whole number from {} to {}, not {}", name, least,
                               with_commas(most), in_quotes(word)));
}

bool checked_flag(std::string_view name, std::string_view word) {
  if (const auto value = parse_flag(word)) return *value;
  throw InputError(fmt::format("{} must be true or false, not {}", name, in_quotes(word)));
}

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
  return static_cast<Level>(checked_integer(column, word, least, count_limit));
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

std::vector<std::string> recipe_keys() {
  std::vector<std::string> keys{"resolution", "partition"};
  for (const Axis& axis : axes()) keys.emplace_back(axis.column);
  return keys;
}

Recipe Recipe::named(const std::map<std::string, std::string>& words) {
  const auto word_for = [&](const Axis& axis) {
    const auto found = words.find(std::string(axis.column));
    return found == words.end() ? axis.fallback : found->second;
  };
  ClustererChoice choice = choose_clusterer(word_for(axes()[0]));
  if (words.contains("partition")) {
    if (words.contains("clusterer"))
      throw InputError("a partition takes the place of the clusterer; give only one of them");
    choice = partition_clusterer("", words.at("partition"));
  }
  if (words.contains("resolution")) choice.set("resolution", words.at("resolution"));
  choice.label = telling_label(choice);
  Recipe recipe;
  recipe.set_clusterer(std::move(choice));
  for (const Axis& axis : std::span(axes()).subspan(1))
    recipe.levels[index_of(axis)] = axis.parse(word_for(axis));
  return recipe;
}

Recipe Recipe::of(const Origin& origin) {
  return named({{"clusterer", origin.clusterer},
                {"policy", origin.policy},
                {"mu", std::to_string(origin.mu)},
                {"oversize", origin.oversize}});
}

void Recipe::set_clusterer(ClustererChoice choice) {
  const bool plain =
      choice.clusterer.make_divider != nullptr && choice.label == choice.clusterer.name;
  levels[0] = plain ? axes()[0].parse(choice.label) : 0;
  own = plain ? nullptr : std::make_shared<const ClustererChoice>(std::move(choice));
}

std::vector<std::string> Recipe::read_partition(std::span<const std::string> labels,
                                                std::string_view dataset) {
  if (!own || own->partition.empty()) return {};
  ClustererChoice choice = *own;
  std::string file = choice.partition.string();
  replace_all(file, "{dataset}", dataset);
  choice.partition = file;
  std::vector<std::string> notes = choice.adopt(read_bounded(file), labels);
  set_clusterer(std::move(choice));
  return notes;
}

std::string Recipe::text(const Axis& axis) const {
  return own && index_of(axis) == 0 ? own->label : axis.text(levels[index_of(axis)]);
}

Dendrogram Recipe::cluster(const Graph& graph, std::uint64_t seed, const Cancel& cancel) const {
  if (own && own->build) return own->build(graph, seed, cancel);
  return cnrg::cluster(graph, clusterer(), seed, cancel, own ? own->settings : Settings());
}

void Recipe::add_to(KeyBuilder& key, std::size_t first) const {
  if (own && first == 0) {
    own->add_to(key.add(own->label));
    ++first;
  }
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
  return {key, text(axes()[0]), text(axes()[1]), levels[2], text(axes()[3]), seed, repeat};
}

}  // namespace cnrg
