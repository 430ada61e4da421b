#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cnrg {

/// Without blanks at either end.
std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);

/// The trimmed pieces between separators.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string join(std::span<const std::string> pieces, std::string_view separator);

/// In double quotes, for a message: control codes are escaped and a long text is cut.
std::string in_quotes(std::string_view text);

/// With control codes escaped, so that a terminal shows the text and does not obey it.
std::string printable(std::string_view text);

/// "1 job", "1,200 jobs".
std::string counted(std::uint64_t count, std::string_view noun);

/// "1,200".
std::string with_commas(std::uint64_t count);

/// The number that the whole text spells in decimal, if any.
std::optional<std::int64_t> parse_integer(std::string_view text);
std::optional<double> parse_number(std::string_view text);

/// From `true`, `yes` or `on`, or their opposites, in any letter case.
std::optional<bool> parse_flag(std::string_view text);

}  // namespace cnrg
