#include "report/digits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/table_format.hpp"

namespace cnrg {
namespace {

int decimals_for(double magnitude, int digits) {
  return std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(magnitude))));
}

std::string fixed(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  return text.find_first_not_of("-0.") == std::string::npos && text[0] == '-' ? text.substr(1)
                                                                              : text;
}

/// Of the row's interval, or 0 if it has none.
double half_width(const Row& row, std::size_t low, std::size_t high) {
  if (low >= row.size() || high >= row.size()) return 0;
  const double* from = std::get_if<double>(&row[low]);
  const double* to = std::get_if<double>(&row[high]);
  return from != nullptr && to != nullptr && std::isfinite(*to - *from) ? (*to - *from) / 2 : 0;
}

}  // namespace

std::string rounded_text(double value) {
  if (!std::isfinite(value) || std::abs(value) >= 1e18) return fmt::format("{:.4g}", value);
  if (value == std::floor(value)) return fixed(value, 0);
  if (std::abs(value) < 1e-5) return fmt::format("{:.3g}", value);
  return fixed(value, decimals_for(std::abs(value), 4));
}

std::string brief_text(double value) {
  const double size = std::abs(value);
  if (size < 1e-9) return "0";
  if (size < 1e-4 || !(size < 1e12)) return fmt::format("{:.1e}", value);
  if (size < 1e4)
    return fixed(value, value == std::floor(value)
                            ? 0
                            : std::min(decimals_for(size, 3), size < 0.01 ? 4 : 3));
  const int thousands = size < 1e6 ? 1 : size < 1e9 ? 2 : 3;
  const double scaled = value / std::pow(1000, thousands);
  return fixed(scaled, decimals_for(std::abs(scaled), 3)) + "kMG"[thousands - 1];
}

std::string error_text(double error) {
  const double percent = 100 * std::abs(error);
  if (percent < 0.05) return "0%";
  const std::string_view sign = error < 0 ? "−" : "+";
  if (percent < 1e4) return fmt::format("{}{:.{}f}%", sign, percent, percent < 0.95 ? 1 : 0);
  return percent < 1e6 ? fmt::format("+{:.0f}k%", percent / 1e3)
                       : fmt::format("+{:.0f}M%", percent / 1e6);
}

std::string estimate_text(const Estimate& estimate) {
  const double margin = (estimate.high.value_or(0) - estimate.low.value_or(0)) / 2;
  if (margin <= 1e-7) return rounded_text(*estimate.mean);
  const int decimals = decimals_for(margin, 2);
  return fixed(*estimate.mean, decimals) + " ± " + fixed(margin, decimals);
}

std::string percent_text(double share) {
  return fixed(100 * share, share > 0 && share < 0.001 ? decimals_for(100 * share, 1) : 1) + '%';
}

std::vector<std::vector<std::string>> rounded_cells(const Table& table) {
  const auto column_of = [&](std::string_view name) -> std::size_t {
    return std::ranges::find(table.columns, name) - table.columns.begin();
  };
  const std::size_t low = column_of("ci_low");
  const std::size_t high = column_of("ci_high");
  std::vector<std::vector<std::string>> cells;
  for (const Row& row : table.rows) {
    const double margin = half_width(row, low, high);
    auto& texts = cells.emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) {
      const double* number = std::get_if<double>(&row[column]);
      const bool estimate = column == low || column == high || table.columns[column] == "mean" ||
                            table.columns[column] == "sd";
      if (number == nullptr) {
        texts.push_back(exact_text(row[column]));
      } else {
        texts.push_back(estimate && margin > 1e-7 ? fixed(*number, decimals_for(margin, 2))
                                                  : rounded_text(*number));
      }
    }
  }
  return cells;
}

}  // namespace cnrg
