#include "report/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace cnrg {
namespace {

constexpr double end_margin = 0.06;

/// The multiples of the least round step that has at most `most` of them in the range.
std::vector<double> round_ticks(double from, double to, double most, double least_step = 0) {
  const double power = std::pow(10, std::floor(std::log10((to - from) / most)));
  std::vector<double> ticks;
  for (const double factor : {1, 2, 5, 10, 20}) {
    const double step = std::max(power * factor, least_step);
    const double first = std::ceil(from / step);
    const double count = std::floor(to / step) - first + 1;
    if (count < 2 && !ticks.empty()) break;
    ticks.clear();
    for (int i = 0; i < count; ++i) ticks.push_back((first + i) * step);
    if (count <= most) break;
  }
  return ticks;
}

std::vector<double> decade_ticks(const Scale& scale, const std::vector<double>& factors,
                                 int stride) {
  std::vector<double> ticks;
  const auto last = static_cast<int>(std::ceil(std::log10(scale.to)));
  for (auto power = static_cast<int>(std::floor(std::log10(scale.from))); power <= last; ++power) {
    for (const double factor : factors) {
      const double tick = factor * std::pow(10, power);
      if (power % stride == 0 && scale.holds(tick)) ticks.push_back(tick);
    }
  }
  return ticks;
}

}  // namespace

double Scale::position(double value) const {
  value = std::clamp(value, from, to);
  return logarithmic ? std::log(value / from) / std::log(to / from) : (value - from) / (to - from);
}

Scale linear_scale(double least, double most) {
  const double size = std::max(std::abs(least), std::abs(most));
  double margin = end_margin * (most - least);
  if (most - least <= 1e-4 * size) margin = size > 0 ? 0.1 * size : 1;
  Scale scale{least - margin, most + margin};
  scale.ticks = round_ticks(scale.from, scale.to, 5);
  if (least >= 0) std::erase_if(scale.ticks, [](double tick) { return tick < 0; });
  return scale;
}

Scale log_scale(double least, double most) {
  const double margin = std::pow(most / least > 1.0001 ? most / least : 10, end_margin);
  Scale scale{least / margin, most * margin, true};
  scale.ticks = decade_ticks(scale, {1, 2, 5}, 1);
  if (scale.ticks.size() < 3) scale.ticks = round_ticks(scale.from, scale.to, 4);
  if (scale.ticks.size() > 5) scale.ticks = decade_ticks(scale, {1, 3}, 1);
  for (int stride = 1; scale.ticks.size() > 5; ++stride)
    scale.ticks = decade_ticks(scale, {1}, stride);
  return scale;
}

Scale whole_scale(double least, double most) {
  const double margin = most > least ? end_margin * (most - least) : 1;
  Scale scale{least - margin, most + margin};
  scale.ticks = round_ticks(scale.from, scale.to, 9, 1);
  return scale;
}

std::string tick_text(double value) {
  const double size = std::abs(value);
  if (size >= 1e7 || (size > 0 && size < 0.9e-6)) return fmt::format("{:.7g}", value);
  std::string text = fmt::format("{:.{}f}", size, size < 1 ? 12 : 6);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return value < 0 ? "−" + text : text;
}

}  // namespace cnrg
