#include "io/column_names.hpp"

#include <algorithm>
#include <string_view>

#include "core/text.hpp"

namespace cnrg {
namespace {

bool is_name_separator(char c) {
  return std::string_view(" _-.:").find(c) != std::string_view::npos;
}

std::string bare_name(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, is_name_separator);
  return word;
}

std::optional<std::size_t> find_column(std::span<const std::string> words, std::string_view name) {
  const auto found = std::ranges::find(words, name);
  return found == words.end() ? std::nullopt : std::optional<std::size_t>(found - words.begin());
}

std::vector<std::string> bare_names(std::span<const std::string> names) {
  std::vector<std::string> words;
  for (const std::string& name : names) words.push_back(bare_name(name));
  return words;
}

}  // namespace

std::optional<EndColumns> named_ends(std::span<const std::string> names) {
  static constexpr std::array<std::array<std::string_view, 2>, 17> pairs{{{"source", "target"},
                                                                          {"from", "to"},
                                                                          {"src", "dst"},
                                                                          {"src", "dest"},
                                                                          {"src", "tgt"},
                                                                          {"src", "trg"},
                                                                          {"source", "destination"},
                                                                          {"source", "dest"},
                                                                          {"origin", "destination"},
                                                                          {"origin", "dest"},
                                                                          {"node1", "node2"},
                                                                          {"id1", "id2"},
                                                                          {"nodea", "nodeb"},
                                                                          {"vertex1", "vertex2"},
                                                                          {"sender", "receiver"},
                                                                          {"sender", "recipient"},
                                                                          {"ego", "alter"}}};
  const std::vector<std::string> words = bare_names(names);
  // An id is surer than a name, which two nodes may share.
  for (const std::string suffix : {"id", "nodeid", "", "node", "name"}) {
    for (const auto& [from, to] : pairs) {
      const auto first = find_column(words, std::string(from) + suffix);
      const auto second = find_column(words, std::string(to) + suffix);
      if (first && second) return EndColumns{*first, *second};
    }
  }
  return std::nullopt;
}

bool are_twin_names(const std::string& first, const std::string& second) {
  const std::string a = bare_name(first);
  const std::string b = bare_name(second);
  if (a.empty() || a.size() != b.size() || !b.starts_with(a.substr(0, a.size() - 1))) return false;
  const std::string marks{a.back(), b.back()};
  return marks == "01" || marks == "12" || marks == "ab" || marks == "uv" || marks == "ij" ||
         marks == "xy";
}

bool is_attribute_name(const std::string& name) {
  static constexpr std::string_view known =
      " w t n weight edgeweight value count time timestamp datetime date year type label score "
      "rating sign cost length distance strength amount capacity note comment ";
  std::string words = lower_case(name);
  std::ranges::replace_if(words, is_name_separator, ' ');
  const std::vector<std::string_view> parts = split(words, ' ');
  return std::ranges::any_of(parts, [&](std::string_view word) {
    if (word.ends_with('s')) word.remove_suffix(1);
    return (word.size() > 1 || parts.size() == 1) &&
           known.find(' ' + std::string(word) + ' ') != std::string_view::npos;
  });
}

std::optional<EndColumns> chosen_ends(std::span<const std::string> names,
                                      std::span<const std::string> chosen) {
  const std::vector<std::string> words = bare_names(names);
  EndColumns columns{};
  for (std::size_t end = 0; end < 2; ++end) {
    auto column = find_column(names, chosen[end]);
    if (!column) column = find_column(words, bare_name(chosen[end]));
    if (const auto number = parse_integer(chosen[end])) column = *number - 1;
    if (!column) return std::nullopt;
    columns[end] = *column;
  }
  return columns;
}

}  // namespace cnrg
