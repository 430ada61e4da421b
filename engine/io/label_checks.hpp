#pragma once

#include <string>
#include <string_view>

#include "io/edge_table.hpp"

namespace cnrg {

/// Something seen on the way, whose meaning depends on the rest of the file.
struct Sighting {
  std::size_t line_number = 0;
  std::string text;

  /// Keeps the first.
  void record(std::size_t line, std::string_view seen) {
    if (line_number == 0) *this = {line, std::string(seen)};
  }
  explicit operator bool() const { return line_number > 0; }
};

/// Watches an edge list's labels for the harm that spreadsheets and data frames do to them.
class LabelChecks {
 public:
  /// For each label that is a whole number of more than four characters.
  void see_number(std::string_view label, std::int64_t value, std::size_t line) {
    if (label.ends_with(".000")) thousand_.record(line, label);
    if (value >= 100'000'000'000 && is_rounded_id(label)) rounded_.record(line, label);
  }
  /// For any other label, once.
  void see_text(std::string_view label, std::size_t line);

  bool has_words() const { return static_cast<bool>(word_); }

  /// Adds notes, or throws `InputError`.
  void finish(EdgeTable& table, std::string_view file, bool mostly_numbers) const;

 private:
  static bool is_rounded_id(std::string_view label);

  Sighting word_, missing_, rounded_, thousand_, fraction_;
};

}  // namespace cnrg
