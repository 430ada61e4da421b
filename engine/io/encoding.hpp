#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace cnrg {

struct DecodedText {
  /// UTF-8 with LF line ends, and no byte-order marks.
  std::string text;
  /// The bytes were not Unicode, so accented letters rest on a guess.
  bool assumed_windows_1252 = false;
};

/// Takes UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. Throws `InputError`, naming
/// `file`, for bytes that are not text or that mix encodings.
DecodedText decode_text(std::string bytes, std::string_view file);

/// Takes one UTF-8 character off the front of a text that is not empty, unless it is malformed.
std::optional<char32_t> take_character(std::string_view& text);

/// False, with nothing added, if `code` is no Unicode character.
bool append_character(std::string& text, char32_t code);

/// The character that a pair of UTF-16 units stands for.
inline char32_t from_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

void replace_all(std::string& text, std::string_view from, std::string_view to);

/// The line, from 1, on which the byte at `offset` stands.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace cnrg
