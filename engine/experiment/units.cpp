#include "experiment/units.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace cnrg {
namespace {

struct Quantity {
  std::optional<double> number;
  std::string unit;
};

/// Takes one number and its unit off the front.
Quantity take_quantity(std::string_view& text) {
  const std::size_t unit = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::size_t end = std::min(text.find_first_of("0123456789.", unit), text.size());
  Quantity quantity{parse_number(text.substr(0, unit)),
                    lower_case(trim(text.substr(unit, end - unit)))};
  text.remove_prefix(end);
  return quantity;
}

double seconds_in(std::string_view unit) {
  static constexpr std::array<std::pair<std::string_view, double>, 5> units{
      {{"seconds", 1}, {"minutes", 60}, {"hours", 3600}, {"days", 86400}, {"ms", 0.001}}};
  for (const auto& [name, seconds] : units) {
    if (name.starts_with(unit)) return seconds;
  }
  return NAN;
}

}  // namespace

double parse_duration(std::string_view text) {
  double seconds = 0;
  if (const auto clock = split(text, ':'); clock.size() == 3) {
    for (const std::string_view part : clock)
      seconds = 60 * seconds + parse_number(part).value_or(NAN);
  } else {
    for (std::string_view rest = trim(text); !rest.empty();) {
      const auto [number, unit] = take_quantity(rest);
      // "1h30" might mean minutes or seconds.
      seconds += unit.empty() && seconds > 0 ? NAN : number.value_or(NAN) * seconds_in(unit);
    }
  }
  if (seconds > 0 && seconds < 1e9) return seconds;
  throw InputError(
      fmt::format("{} is not a length of time; write it like 30s, 10m or 2h", in_quotes(text)));
}

std::uint64_t parse_bytes(std::string_view text) {
  std::string_view rest = trim(text);
  const auto [number, unit] = take_quantity(rest);
  const std::size_t power =
      unit.empty() ? std::string_view::npos : std::string_view("bkmgt").find(unit[0]);
  if (number && rest.empty() && power != std::string_view::npos) {
    const std::string suffix = unit.substr(1);
    const double bytes = *number * std::pow(suffix == "b" ? 1000 : 1024, power);
    if ((suffix.empty() || suffix == "b" || suffix == "ib") && bytes >= 1 && bytes < 1e18) {
      return static_cast<std::uint64_t>(bytes);
    }
  }
  throw InputError(
      fmt::format("{} is not an amount of memory; write it like 500MiB or 8GiB", in_quotes(text)));
}

std::string format_duration(double seconds) {
  if (seconds < 0.1) return fmt::format("{:.2g} ms", std::min(seconds * 1000, 99.0));
  if (seconds < 10) return fmt::format("{:.1f} s", seconds);
  if (seconds < 120) return fmt::format("{:.0f} s", seconds);
  if (seconds < 7200) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

std::string format_bytes(double bytes) {
  static constexpr std::array units{"B", "KiB", "MiB", "GiB", "TiB"};
  std::size_t unit = 0;
  for (; bytes >= 1000 && unit + 1 < units.size(); ++unit) bytes /= 1024;
  return fmt::format("{:.{}f} {}", bytes, bytes < 10 && unit > 0 ? 1 : 0, units[unit]);
}

}  // namespace cnrg
