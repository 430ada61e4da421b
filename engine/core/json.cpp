#include "core/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace cnrg {

std::string json_string(std::string_view text) {
  // A file may have millions of labels, and the library takes long to set up for each.
  const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, plain)) return '"' + std::string(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string exact_number(double value) {
  const bool whole = value == std::floor(value) && std::abs(value) < 1e21;
  return whole ? fmt::format("{:.0f}", value) : fmt::format("{}", value);
}

}  // namespace cnrg
