#include "core/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"

namespace cnrg {
namespace {

/// Edits that turn `a` into `b`, where swapping two neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

const std::string* nearest(std::string_view word, std::span<const std::string> choices) {
  const std::string* best = nullptr;
  std::size_t least = std::string::npos;
  for (const std::string& choice : choices) {
    const std::string plain = plain_name(choice.substr(0, 80));
    const std::size_t distance = edit_distance(word, plain);
    const bool near = distance <= (word.size() + 1) / 3 || word.starts_with(plain) ||
                      (word.size() >= 3 && plain.find(word) != std::string::npos) ||
                      (word.ends_with('y') && plain.starts_with(word.substr(0, word.size() - 1)));
    if (near && distance < least) {
      best = &choice;
      least = distance;
    }
  }
  return best;
}

}  // namespace

std::string plain_name(std::string_view word) {
  std::string name = lower_case(trim(word));
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

std::string unknown_name(std::string_view kind, std::string_view word,
                         std::span<const std::string> choices) {
  std::string problem = fmt::format("unknown {} {}", kind, in_quotes(word));
  if (choices.empty()) return problem;
  if (const auto items = split(word, ',');
      items.size() > 1 && std::ranges::count(choices, plain_name(items[0])) > 0)
    return fmt::format("{}; in a spec, a list goes in brackets: [{}]", problem,
                       printable(word.substr(0, 80)));
  if (const std::string* near = nearest(plain_name(word.substr(0, 80)), choices)) {
    return fmt::format("{}; did you mean {}?", problem, in_quotes(*near));
  }
  return fmt::format("{}; choose from {}", problem, printable(join(choices, ", ")));
}

std::string choose_name(std::string_view kind, std::string_view word,
                        std::span<const std::string> choices) {
  std::string name = plain_name(word);
  if (std::find(choices.begin(), choices.end(), name) == choices.end()) {
    throw InputError(unknown_name(kind, word, choices));
  }
  return name;
}

}  // namespace cnrg
