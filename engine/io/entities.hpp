#pragma once

// The escapes in the quoted strings of GML, XML and Pajek.

#include <string>
#include <string_view>

namespace cnrg {

/// Plain ASCII, safe between double quotes.
std::string with_entities(std::string_view text);

/// Resolves numbered entities, and the names of XML's marks, Latin-1 and Greek letters; others
/// stay.
std::string without_entities(std::string_view text);

/// Where the string that opens at `start` closes, or `npos`. Some programs write a quote as `\"`,
/// and others let a string end in a backslash, so what follows such a quote decides.
std::size_t closing_quote(std::string_view text, std::size_t start);

}  // namespace cnrg
