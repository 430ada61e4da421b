#include "io/label_checks.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"

namespace cnrg {

/// As in 1.23457E+11, which is all that a spreadsheet keeps of a long id.
bool LabelChecks::is_rounded_id(std::string_view label) {
  const std::size_t mark = label.find("E+");
  if (mark == std::string_view::npos || label.find_first_not_of("0123456789.,") != mark)
    return false;
  const std::int64_t exponent = parse_integer(label.substr(mark + 2)).value_or(0);
  return exponent >= 11 && exponent >= static_cast<std::int64_t>(mark);
}

void LabelChecks::see_text(std::string_view label, std::size_t line) {
  if (is_rounded_id(label)) rounded_.record(line, label);
  if (label.find_first_not_of("0123456789") == std::string_view::npos) return;
  (is_missing_value(label) ? missing_ : word_).record(line, label);
  if (label.size() > 4 && label[label.size() - 4] == '.' && parse_number(label))
    fraction_.record(line, label);
}

void LabelChecks::finish(EdgeTable& table, std::string_view file, bool mostly_numbers) const {
  if (rounded_) {
    throw InputError(
        file, rounded_.line_number,
        fmt::format("{} is an id that a spreadsheet has rounded, so nodes would be fused; save "
                    "the ids as text",
                    in_quotes(rounded_.text)));
  }
  if (thousand_ && fraction_) {
    throw InputError(
        file, thousand_.line_number,
        fmt::format("beside {}, the point in {} may group thousands; write the ids without it",
                    in_quotes(fraction_.text), in_quotes(thousand_.text)));
  }
  if (missing_ && !word_) {
    throw InputError(file, missing_.line_number,
                     fmt::format("{} among numbered nodes is a missing value; remove such rows",
                                 in_quotes(missing_.text)));
  }
  if (missing_) {
    table.notes.push_back(fmt::format("{} on line {} is read as a node, not as a missing value",
                                      in_quotes(missing_.text), missing_.line_number));
  }
  if (word_ && mostly_numbers) {
    table.notes.push_back(fmt::format("most nodes are whole numbers, but line {} has {}",
                                      word_.line_number, in_quotes(word_.text)));
  }
}

}  // namespace cnrg
