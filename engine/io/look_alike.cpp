#include "io/look_alike.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "core/text.hpp"
#include "io/encoding.hpp"

namespace cnrg {
namespace {

char32_t plain_letter(char32_t code) {
  // The letter under each character from U+00C0 on, or a dot where Unicode gives none.
  static constexpr std::string_view under_accent =
      "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.y"
      "aaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiiii...jjkk.llllll."
      "...nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";
  if (const std::size_t at = code - 0xc0; at < under_accent.size() && under_accent[at] != '.')
    return under_accent[at];
  const bool full_width = code >= 0xff01 && code <= 0xff5e;
  return full_width ? code - 0xfee0 : code;
}

std::string skeleton(std::string_view label) {
  if (label.ends_with('.')) label.remove_suffix(1);
  std::string plain;
  while (!label.empty()) {
    const char32_t code = take_character(label).value();
    const bool blank = code == ' ' || code == 0xa0 || code == 0x200b || code == 0x202f;
    const bool accent = code >= 0x300 && code <= 0x36f;
    if (!blank && !accent) append_character(plain, plain_letter(code));
  }
  return lower_case(plain);
}

void note_first_pair(EdgeTable& table, const std::vector<std::string>& names,
                     std::string_view plural) {
  std::unordered_map<std::string, const std::string*> seen(names.size());
  for (const std::string& name : names) {
    if (const auto [first, added] = seen.try_emplace(skeleton(name), &name);
        *first->second != name) {
      return table.note_once(
          fmt::format("labels that look alike, such as {} and {}, are different {}",
                      in_quotes(*first->second), in_quotes(name), plural));
    }
  }
}

}  // namespace

void note_look_alikes(EdgeTable& table, std::string_view things) {
  note_first_pair(table, table.labels, things);
}
void note_look_alike_classes(EdgeTable& table) { note_first_pair(table, table.classes, "classes"); }

}  // namespace cnrg
