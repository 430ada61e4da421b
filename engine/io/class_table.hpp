#pragma once

#include <string_view>

#include "io/edge_table.hpp"

namespace cnrg {

/// Sets `table.classes` from a decoded text with a node and its class in each row. A wider table
/// needs a header, in which `column` is the classes'. Throws `InputError`, naming `file` and the
/// line, for a row that is neither, a node that the table lacks, or one with two classes.
void read_class_table(EdgeTable& table, std::string_view text, std::string_view file,
                      std::string_view column = "class");

}  // namespace cnrg
