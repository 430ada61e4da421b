#pragma once

#include <string>

#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// The outputs that describe one graph, and so have a value for the source alone.
bool describes_one_graph(const Output& output);

bool has_source_value(Connection& db, Id spec, std::string_view dataset, std::string_view output);

/// Stores those of the scores that describe one graph. Use it within a transaction.
void store_source_values(Connection& db, Id spec, std::string_view dataset, const Scores& scores);

}  // namespace cnrg
