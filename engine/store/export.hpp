#pragma once

#include <string>
#include <vector>

#include "grammar/grammar_file.hpp"
#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

struct StoredGraph {
  Multigraph graph;
  /// Empty unless its nodes are the source's.
  std::vector<std::string> labels;
};

// Each throws `InputError` if the database has none with that id.

/// By `graph_id`, or a dataset's `source_id`.
StoredGraph load_graph(Connection& db, Id id);

/// By `grammar_id`: the very file that `cnrg extract` writes for the same graph and parameters.
GrammarFile load_grammar_file(Connection& db, Id id);

}  // namespace cnrg
