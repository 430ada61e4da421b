#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cnrg {

/// The index of the one member of an archive that is more likely than all others to be the graph.
/// Throws `InputError`, naming `file`, if there is none.
std::size_t choose_member(const std::vector<std::string>& names, std::string_view file);

}  // namespace cnrg
