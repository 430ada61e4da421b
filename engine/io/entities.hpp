#pragma once

// The `&...;` escapes that GML and XML share.

#include <string>
#include <string_view>

namespace cnrg {

/// Plain ASCII, safe between double quotes.
std::string with_entities(std::string_view text);

/// Resolves numbered entities and XML's five named ones; others stay as they are.
std::string without_entities(std::string_view text);

}  // namespace cnrg
