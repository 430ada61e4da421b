#include "io/entities.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cstdint>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/encoding.hpp"

namespace cnrg {
namespace {

constexpr std::string_view escaped_marks = "\"&<>'";
constexpr std::array<std::string_view, 5> mark_names{"quot", "amp", "lt", "gt", "apos"};

/// The character that `&name;` stands for, or 0.
char32_t entity_code(std::string_view name) {
  for (std::size_t i = 0; i < mark_names.size(); ++i) {
    if (name == mark_names[i]) return escaped_marks[i];
  }
  if (!name.starts_with('#')) return 0;
  const bool hex = name.starts_with("#x");
  const char* end = name.data() + name.size();
  std::uint32_t code = 0;
  return std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr == end ? code
                                                                                           : 0;
}

}  // namespace

std::string with_entities(std::string_view text) {
  std::string escaped;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t mark = escaped_marks.substr(0, 4).find(rest[0]);
    const auto code = take_character(rest);
    if (!code) throw InputError(fmt::format("the label {} is not UTF-8", in_quotes(text)));
    if (mark != std::string_view::npos) {
      escaped += fmt::format("&{};", mark_names[mark]);
    } else if (*code >= 0x80) {
      escaped += fmt::format("&#{};", std::uint32_t{*code});
    } else {
      escaped += static_cast<char>(*code);
    }
  }
  return escaped;
}

std::string without_entities(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, 12).find(';') : std::string_view::npos;
    const char32_t code = end != std::string_view::npos ? entity_code(text.substr(1, end - 1)) : 0;
    const bool resolved = code != 0 && append_character(plain, code);
    if (!resolved) plain += text[0];
    text.remove_prefix(resolved ? end + 1 : 1);
  }
  return plain;
}

}  // namespace cnrg
