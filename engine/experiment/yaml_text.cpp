// Turns a file's bytes into text that yaml-cpp reads rightly.

#include <fmt/format.h>

#include <charconv>

#include "core/text.hpp"
#include "experiment/yaml.hpp"
#include "io/encoding.hpp"

namespace cnrg {
namespace {

/// Western words have an accent here and there. A run of them is another code page, and an Ã
/// before one is UTF-8 with a stray byte.
void refuse_other_code_page(std::string_view text, std::string_view file) {
  std::size_t run = 0;
  char32_t previous = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const char32_t code = take_character(rest).value();
    run = code < 0x80 ? 0 : run + 1;
    if (run >= 4 || (run > 1 && previous == U'Ã')) {
      throw LocatedError(file, line_at(text, text.size() - rest.size()),
                         "this line is neither UTF-8 nor Windows-1252; save the file as UTF-8");
    }
    previous = code;
  }
}

/// YAML forbids them, and yaml-cpp takes one of them for the end of the file.
void refuse_control_codes(std::string_view text, std::string_view file) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) >= ' ' || text[at] == '\t' || text[at] == '\n')
      continue;
    throw LocatedError(file, line_at(text, at),
                       "remove the control code " + printable(text.substr(at, 1)));
  }
}

/// The number in a `\uXXXX` at the front, or 0.
std::uint32_t escaped_unit(std::string_view text) {
  std::uint32_t unit = 0;
  if (text.size() >= 6 && text.starts_with("\\u"))
    std::from_chars(&text[2], text.data() + 6, unit, 16);
  return unit;
}

/// JSON escapes a character past U+FFFF as two halves, which yaml-cpp refuses.
std::string join_surrogates(std::string_view text) {
  std::string joined;
  while (!text.empty()) {
    const std::uint32_t high = escaped_unit(text);
    const std::uint32_t low = high >> 10 == 0x36 ? escaped_unit(text.substr(6)) : 0;
    if (low >> 10 == 0x37) {
      append_character(joined, from_surrogates(high, low));
      text.remove_prefix(12);
    } else {
      const std::size_t size = text.starts_with("\\\\") ? 2 : 1;
      joined += text.substr(0, size);
      text.remove_prefix(size);
    }
  }
  return joined;
}

}  // namespace

std::string decode_yaml(std::string bytes, std::string_view file) {
  DecodedText decoded = decode_text(std::move(bytes), file);
  // Text pasted from a web page is spaced with these.
  replace_all(decoded.text, "\u00a0", " ");
  if (decoded.assumed_windows_1252) refuse_other_code_page(decoded.text, file);
  refuse_control_codes(decoded.text, file);
  return join_surrogates(decoded.text);
}

}  // namespace cnrg
