#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

namespace cnrg {

/// Takes Python's NaN and Infinity too, as empty objects. Throws `InputError`, naming `file`, for a
/// text that is not JSON or is nested past the limit.
nlohmann::json load_json(std::string_view text, std::string_view file);

}  // namespace cnrg
