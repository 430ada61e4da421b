#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace cnrg {

/// The content of all the members of a gzip file, or nothing if it is damaged or cut short.
/// This is left to zlib because libarchive does not look at gzip's checksums, so a changed bit
/// would pass as another graph. Throws `InputError`, naming `file`, past `limit` bytes.
std::optional<std::string> gunzip(std::string_view packed, std::string_view file,
                                  std::size_t limit);

}  // namespace cnrg
