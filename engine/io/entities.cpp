#include "io/entities.hpp"

#include <fmt/format.h>

#include <algorithm>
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

/// HTML's names for runs of characters, by the first code of each.
char32_t named_code(std::string_view name) {
  static const std::array<std::pair<char32_t, std::vector<std::string_view>>, 7> runs{
      {{0xa0,
        split(
            "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg"
            " plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
            "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml "
            "Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash "
            "Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring "
            "aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve "
            "oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml",
            ' ')},
       {0x152, {"OElig", "oelig"}},
       {0x160, {"Scaron", "scaron"}},
       {0x391,
        split("Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi "
              "Rho - Sigma Tau Upsilon Phi Chi Psi Omega - - - - - - - alpha beta gamma delta "
              "epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau "
              "upsilon phi chi psi omega",
              ' ')},
       {0x2013, {"ndash", "mdash"}},
       {0x2018, {"lsquo", "rsquo", "sbquo", "-", "ldquo", "rdquo"}},
       {0x20ac, {"euro"}}}};
  for (const auto& [first, names] : runs) {
    const auto found = std::ranges::find(names, name);
    if (found != names.end() && name != "-")
      return first + static_cast<char32_t>(found - names.begin());
  }
  return 0;
}

/// The character that `&name;` stands for, or 0.
char32_t entity_code(std::string_view name) {
  for (std::size_t i = 0; i < mark_names.size(); ++i) {
    if (name == mark_names[i]) return escaped_marks[i];
  }
  if (!name.starts_with('#')) return named_code(name);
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

std::size_t closing_quote(std::string_view text, std::size_t start) {
  const auto is_in = [&](std::size_t at, std::string_view marks) {
    return at >= text.size() || marks.find(text[at]) != std::string_view::npos;
  };
  std::size_t at = text.find('"', start + 1);
  while (at != std::string_view::npos && text[at - 1] == '\\') {
    // It closes if a value may end here, and the line's next quote opens another.
    const std::size_t next = text.find_first_of("\"\n", at + 1);
    const bool last = is_in(next, "\n");
    if (is_in(at + 1, " \t\n]") && (last || (is_in(next - 1, " \t") && !is_in(next + 1, "\n"))))
      break;
    at = text.find('"', at + 1);
  }
  return at;
}

}  // namespace cnrg
