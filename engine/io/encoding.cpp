#include "io/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "core/error.hpp"

namespace cnrg {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\ufeff";

bool is_character(char32_t code) { return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff); }

struct WideEncoding {
  std::string_view mark;
  std::size_t width;
  bool big_endian;
};

std::optional<WideEncoding> find_wide_encoding(std::string_view bytes) {
  static constexpr std::array<WideEncoding, 4> marked{{{"\xff\xfe\0\0"sv, 4, false},
                                                       {"\0\0\xfe\xff"sv, 4, true},
                                                       {"\xff\xfe", 2, false},
                                                       {"\xfe\xff", 2, true}}};
  for (const WideEncoding& encoding : marked) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  // Without a mark, UTF-16 shows in the zero byte beside each digit and separator.
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample; ++at) zeros[at % 2] += bytes[at] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more < 2 || more <= sample / 8 || fewer > more / 8) return std::nullopt;
  return WideEncoding{"", 2, zeros[0] > zeros[1]};
}

std::string from_wide(std::string_view bytes, const WideEncoding& encoding, std::string_view file) {
  std::string text;
  const auto damaged = [&] {
    return InputError(
        file, line_at(text, text.size()),
        fmt::format("this UTF-{} text is damaged or cut short; save it again", 8 * encoding.width));
  };
  const auto take_unit = [&] {
    if (bytes.size() < encoding.width) throw damaged();
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.width; ++i) {
      const char byte = bytes[encoding.big_endian ? i : encoding.width - 1 - i];
      unit = unit << 8 | static_cast<unsigned char>(byte);
    }
    bytes.remove_prefix(encoding.width);
    return unit;
  };
  while (!bytes.empty()) {
    char32_t code = take_unit();
    if (encoding.width == 2 && code >> 10 == 0x36) {
      const char32_t low = take_unit();
      if (low >> 10 != 0x37) throw damaged();
      code = from_surrogates(code, low);
    }
    if (!append_character(text, code)) throw damaged();
  }
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  // The rest of the code page is the first 256 characters of Unicode.
  static constexpr std::u32string_view from_0x80 =
      U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(from_0x80.size() == 32);
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    append_character(text, byte >> 5 == 4 ? from_0x80[byte - 0x80] : byte);
  }
  return text;
}

bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

/// Throws if some lines are UTF-8 and others are not: one name would become two nodes.
bool is_utf8(std::string_view text, std::string_view file) {
  std::size_t good = 0;
  std::size_t bad = 0;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (is_ascii(line)) continue;
    while (!line.empty() && take_character(line)) {
    }
    (line.empty() ? good : bad) = number;
    if (good == 0 || bad == 0) continue;
    throw InputError(
        file, bad,
        fmt::format("this line is not UTF-8, but line {} is; save the whole file as UTF-8", good));
  }
  return bad == 0;
}

}  // namespace

DecodedText decode_text(std::string bytes, std::string_view file) {
  if (const auto wide = find_wide_encoding(bytes)) bytes = from_wide(bytes, *wide, file);
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // the end mark of DOS
  if (bytes.find('\r') != std::string::npos) {
    // Python's csv module writes two CRs on Windows.
    for (const std::string_view end : {"\r\r\n", "\r\n", "\r"}) replace_all(bytes, end, "\n");
  }
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(file, line_at(bytes, zero),
                     "this is not text, or is damaged: it has a zero byte; save it as plain text");
  }
  if (is_ascii(bytes)) return {std::move(bytes)};
  if (!is_utf8(bytes, file)) {
    if (!bytes.starts_with(byte_order_mark)) return {from_windows_1252(bytes), true};
    throw InputError(file, 1, "this line is marked as UTF-8, but is not; save the file as UTF-8");
  }
  // Files joined end to end have marks in the middle too.
  replace_all(bytes, byte_order_mark, "");
  return {std::move(bytes)};
}

std::optional<char32_t> take_character(std::string_view& text) {
  static constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t ones = std::countl_one(lead);
  const std::size_t size = std::max<std::size_t>(ones, 1);
  if (ones == 1 || ones > 4 || size > text.size()) return std::nullopt;
  char32_t code = lead & (0x7f >> ones);
  for (std::size_t i = 1; i < size; ++i) {
    if ((text[i] & 0xc0) != 0x80) return std::nullopt;
    code = code << 6 | (text[i] & 0x3f);
  }
  if (code < least[size] || !is_character(code)) return std::nullopt;
  text.remove_prefix(size);
  return code;
}

bool append_character(std::string& text, char32_t code) {
  if (!is_character(code)) return false;
  const int more = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>(more == 0 ? code : 0xff80 >> more | code >> 6 * more);
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3f));
  return true;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t at = text.find(from);
  if (at == std::string::npos) return;
  std::string changed;
  changed.reserve(text.size());
  std::size_t done = 0;
  for (; at != std::string::npos; at = text.find(from, done)) {
    changed.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  text = std::move(changed.append(text, done));
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  return std::ranges::count(text.substr(0, offset), '\n') + 1;
}

}  // namespace cnrg
