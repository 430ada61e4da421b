#include "io/encoding.hpp"

#include <iconv.h>

#include "core/random.hpp"
#include "io/reading.hpp"

namespace cnrg::testing {
namespace {

/// Through the C library.
std::string converted(std::string text, const char* from, const char* to) {
  iconv_t converter = iconv_open(to, from);
  std::string result(4 * text.size(), '\0');
  char* in = text.data();
  char* out = result.data();
  std::size_t in_left = text.size();
  std::size_t out_left = result.size();
  EXPECT_EQ(iconv(converter, &in, &in_left, &out, &out_left), 0U);
  iconv_close(converter);
  return result.substr(0, result.size() - out_left);
}

TEST(Encoding, UnicodeInEveryFormDecodesAsIconvDoes) {
  Rng rng(1);
  std::u32string codes;
  while (codes.size() < 2000) {
    const char32_t code = ' ' + rng.below(std::size_t{1} << (5 + rng.below(16)));
    if (code >> 11 != 0x1b && code != 0xfeff) codes += code;
  }
  const std::string text = converted(
      {reinterpret_cast<const char*>(codes.data()), 4 * codes.size()}, "WCHAR_T", "UTF-8");
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    EXPECT_EQ(decode_text(converted("\ufeff" + text, "UTF-8", encoding), "f").text, text)
        << encoding;
}

TEST(Encoding, Utf16NeedsNoMark) {
  for (const char* encoding : {"UTF-16LE", "UTF-16BE"})
    EXPECT_EQ(read_as_text(converted("a\té\r\né\t中\r\n", "UTF-8", encoding)), "a-é é-中");
}

TEST(Encoding, Windows1252DecodesAsIconvDoes) {
  for (int code = 0x80; code <= 0xff; ++code) {
    const std::string byte(1, static_cast<char>(code));
    if (std::string_view("\x81\x8d\x8f\x90\x9d").find(byte) != std::string_view::npos) continue;
    EXPECT_EQ(decode_text(byte, "f").text, converted(byte, "WINDOWS-1252", "UTF-8")) << code;
  }
}

TEST(Encoding, DamagedOrMixedTextIsRefused) {
  const std::string wide = converted("\ufeffa b\nb 😀", "UTF-8", "UTF-16LE");
  expect_errors({{wide.substr(0, wide.size() - 1), "g:2: this UTF-16 text is damaged"},
                 {wide.substr(0, wide.size() - 2), "g:2: this UTF-16 text is damaged"},
                 {"a café\nb caf\xe9\n", "g:2: this line is not UTF-8, but line 1 is"}});
}

}  // namespace
}  // namespace cnrg::testing
