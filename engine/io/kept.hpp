#pragma once

#include <string_view>

#include "io/edge_table.hpp"
#include "io/read_options.hpp"

namespace cnrg {

/// Gives a table that was just read the direction, sides, classes and weights that the options ask
/// for, or throws `InputError`, naming `file`. It reads a file of classes.
///
/// The sides are those that the table has. Without any, each row runs from left to right. Where
/// that fails, and the rows need not be `in_order`, they are found by colouring.
void keep_features(EdgeTable& table, const ReadOptions& options, std::string_view file,
                   bool in_order);

/// The same for a table that a program has filled, whose weights, classes and any sides are to be
/// kept. Without sides, its rows run from left to right, unless it is directed.
void keep_given_features(EdgeTable& table, bool directed, bool bipartite, std::string_view name);

}  // namespace cnrg
