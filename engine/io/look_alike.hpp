#pragma once

#include <optional>
#include <span>
#include <string>

namespace cnrg {

/// A note if some labels differ only in case, blanks, Latin accents, letter width or a closing
/// full stop. They may be one node typed two ways, which only the user can know.
std::optional<std::string> note_on_look_alikes(std::span<const std::string> labels);

}  // namespace cnrg
