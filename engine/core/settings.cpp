#include "core/settings.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace cnrg {

void Settings::set(const Option& option, std::string_view text) {
  const bool whole = option.kind != Option::Kind::real;
  const bool percent = !whole && text.ends_with('%');
  auto value = parse_number(trim(text.substr(0, text.size() - (percent ? 1 : 0))));
  if (value && percent) *value /= 100;
  if (const auto on = parse_flag(text); on && option.is_switch()) value = *on ? 1 : 0;
  if (option.is_switch() && value != 0 && value != 1)
    throw InputError(fmt::format("{} must be true or false, not {}", option.name, in_quotes(text)));
  if (!value || *value < option.least || *value > option.most ||
      (whole && *value != std::floor(*value))) {
    throw InputError(fmt::format("{} must be a {}number from {} to {}, not {}", option.name,
                                 whole ? "whole " : "", option.least, option.most,
                                 in_quotes(text)));
  }
  reset(option);
  if (*value != option.fallback) changed_[option.name] = *value;
}

double Settings::operator[](const Option& option) const {
  const auto found = changed_.find(option.name);
  return found == changed_.end() ? option.fallback : found->second;
}

int Settings::revision(std::span<const Option> options) const {
  int sum = 0;
  for (const Option& option : options) sum += changes(option) ? option.revision : 0;
  return sum;
}

void Settings::add_to(KeyBuilder& key) const {
  key.add(changed_.size());
  for (const auto& [name, value] : changed_) key.add(name).add(std::bit_cast<std::uint64_t>(value));
}

}  // namespace cnrg
