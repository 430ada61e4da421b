#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cnrg {

using Fields = std::vector<std::string_view>;

struct Dialect {
  /// ' ' stands for any run of blanks.
  char separator = ' ';
  /// A mark that ends every row, as in `1 2;`, or 0.
  char terminator = 0;
  bool keeps_blank_rows = false;
  /// `#rain` is a label, and only a `#` without a word attached starts a comment.
  bool hashtags = false;
};

struct Comment {
  std::size_t line_number;
  /// With its `#` or `%`.
  std::string_view text;
};

/// Whether a word is attached to a `#` at its start.
bool starts_with_hashtag(std::string_view text);

/// Walks the rows of a decoded text, passing over blank lines and `#` or `%` comments.
class RowReader {
 public:
  /// `file` names the text in errors.
  RowReader(std::string_view text, std::string_view file, Dialect dialect = {})
      : rest_(text), file_(file), dialect_(dialect) {}

  /// Moves to the next row; false at the end.
  bool next();

  /// A quick way past the next line, if it is nothing but two whole numbers in their shortest
  /// spelling. It does not become the current row.
  std::optional<std::pair<std::int64_t, std::int64_t>> next_plain_pair();

  std::size_t line_number() const { return line_number_; }
  std::string_view line() const { return line_; }

  /// The row's fields, unquoted and trimmed, without empty ones at the end.
  const Fields& fields() const { return fields_; }
  /// How many there were with those empty ones.
  std::size_t padded_width() const { return padded_width_; }

  /// A field opens a quote and does not close it properly.
  bool has_bad_quote() const { return bad_quote_; }

  /// Those passed so far.
  const std::vector<Comment>& comments() const { return comments_; }

  /// A field that must be a whole number in this range, after `skip` characters.
  /// `what` names it in the error.
  std::size_t whole(std::size_t field, std::string_view what, std::size_t least, std::size_t most,
                    std::size_t skip = 0) const;

  [[noreturn]] void fail(std::string_view what) const;

 private:
  bool is_hashtag(std::string_view text) const {
    return dialect_.hashtags && starts_with_hashtag(text);
  }
  std::string_view take_line();
  void split_at_blanks(std::string_view rest);
  void split_at_separator(std::string_view rest);
  void take_quoted(std::string_view& rest);

  std::string_view rest_;
  std::string_view file_;
  Dialect dialect_;
  std::size_t lines_taken_ = 0;
  std::size_t line_number_ = 0;
  std::string_view line_;
  Fields fields_;
  std::size_t padded_width_ = 0;
  std::list<std::string> unescaped_;  // owns the fields that had doubled quotes
  bool bad_quote_ = false;
  std::vector<Comment> comments_;
};

/// Without blanks at either end, counting the invisible ones that pasted text brings.
std::string_view trim_label(std::string_view text);

/// In CSV's quotes, if `RowReader` needs them to see one field.
std::string as_field(std::string_view text);

}  // namespace cnrg
