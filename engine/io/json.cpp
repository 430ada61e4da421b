#include "io/json.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "io/declared_graph.hpp"

namespace cnrg {
namespace {

/// Checks the nesting before a tree is built, and blanks out the NaN and Infinity that Python
/// writes and JSON lacks. Offsets stay as they are.
std::string strict_json(std::string_view text, const DeclaredGraph& errors) {
  std::string strict(text);
  std::size_t depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') quoted = !quoted;
    if (c == '\\') ++at;
    if (quoted) continue;
    if (c == '[' || c == '{') errors.check_depth(++depth, at);
    if ((c == ']' || c == '}') && depth > 0) --depth;
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (c != word[0] || !text.substr(at).starts_with(word)) continue;
      strict.replace(at, word.size(), "{}" + std::string(word.size() - 2, ' '));
      at += word.size() - 1;
    }
  }
  return strict;
}

}  // namespace

nlohmann::json load_json(std::string_view text, std::string_view file) {
  const ReadOptions none;
  const DeclaredGraph errors(text, file, none);
  try {
    return nlohmann::json::parse(strict_json(text, errors));
  } catch (const nlohmann::json::parse_error& error) {
    errors.fail(std::min(error.byte - 1, text.size()),
                "not valid JSON; is the file cut short? If it is not JSON, set `format`");
  } catch (const nlohmann::json::out_of_range&) {
    throw InputError(fmt::format("{}: a number is too large for JSON; put it in quotes", file));
  }
}

}  // namespace cnrg
