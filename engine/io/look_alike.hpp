#pragma once

#include "io/edge_table.hpp"

namespace cnrg {

/// Adds a note if some labels differ only in case, blanks, Latin accents, letter width or a closing
/// full stop. They may be one node typed two ways, which only the user can know.
void note_look_alikes(EdgeTable& table, std::string_view things = "nodes");

/// The same for the names of its classes.
void note_look_alike_classes(EdgeTable& table);

}  // namespace cnrg
