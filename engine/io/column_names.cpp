#include "io/column_names.hpp"

#include <algorithm>
#include <string_view>

#include "core/text.hpp"

namespace cnrg {
namespace {

bool is_name_separator(char c) {
  return std::string_view(" _-.:#").find(c) != std::string_view::npos;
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

/// `known` has a blank on each side of each word. A single letter counts only as the whole name.
bool has_word_of(std::string_view known, const std::string& name) {
  std::string words = lower_case(name);
  std::ranges::replace_if(words, is_name_separator, ' ');
  const std::vector<std::string_view> parts = split(words, ' ');
  return std::ranges::any_of(parts, [&](std::string_view word) {
    if (word.ends_with('s')) word.remove_suffix(1);
    return (word.size() > 1 || parts.size() == 1) &&
           known.find(' ' + std::string(word) + ' ') != std::string_view::npos;
  });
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
  static constexpr std::string_view marks =
      "0/1 1/2 a/b u/v i/j x/y source/target source/destination source/dest src/dst src/dest "
      "from/to "
      "origin/destination origin/dest home/away winner/loser head/tail parent/child child/parent "
      "citing/cited subject/object left/right sender/receiver er/ee start/end";
  const std::string a = bare_name(first);
  const std::string b = bare_name(second);
  if (a.size() > 100) return false;
  return std::ranges::any_of(split(marks, ' '), [&](std::string_view pair) {
    const std::string_view mark = pair.substr(0, pair.find('/'));
    for (std::size_t at = a.find(mark); at != std::string::npos; at = a.find(mark, at + 1)) {
      if (std::string(a).replace(at, mark.size(), pair.substr(mark.size() + 1)) == b) return true;
    }
    return false;
  });
}

std::optional<EndColumns> twin_columns(std::span<const std::string> names) {
  names = names.first(std::min<std::size_t>(names.size(), 40));
  for (std::size_t a = 0; a < names.size(); ++a) {
    for (std::size_t b = a + 1; b < std::min(a + 8, names.size()); ++b) {
      if (is_attribute_name(names[a]) || !are_twin_names(names[a], names[b])) continue;
      // Further along, these are a place or a period.
      if (const std::string name = bare_name(names[a]); a > 0 && (name == "x" || name == "start"))
        continue;
      // `V1 V2 V3` only counts the columns.
      std::string third = names[b];
      ++third.back();
      return b + 1 < names.size() && names[b + 1] == third ? std::nullopt
                                                           : std::optional(EndColumns{a, b});
    }
  }
  return std::nullopt;
}

bool are_two_kinds(const std::string& first, const std::string& second) {
  static constexpr std::string_view kinds =
      " user item movie product book song artist author paper actor customer tag group ";
  const auto is_kind = [](const std::string& name) {
    return bare_name(name).ends_with("id") || has_word_of(kinds, name);
  };
  return is_kind(first) && is_kind(second) && !are_twin_names(first, second) &&
         !named_ends(std::array{first, second});
}

bool is_key_name(const std::string& name) {
  return has_word_of(" id name source target database ", name);
}

bool is_weight_name(const std::string& name) {
  return has_word_of(
      " w n weight edgeweight value count score rating strength amount freq frequency ", name);
}

bool is_attribute_name(const std::string& name) {
  return is_weight_name(name) || has_word_of(
                                     " t time timestamp datetime date year type label sign cost "
                                     "length distance capacity note "
                                     "comment layer relation ",
                                     name);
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
