#pragma once

#include <string>
#include <vector>

#include "grammar/grammar_file.hpp"
#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

struct StoredGraph {
  Network graph;
  /// Empty unless its nodes are the source's.
  std::vector<std::string> labels;
};

/// Datasets that differ only in their labels share their ids, and this picks among them. What is
/// empty may be any.
struct Owner {
  std::string experiment{};
  std::string dataset{};
};

/// A sample or a source, without its labels.
Network load_edges(Connection& db, Id id);

// Each throws `InputError` if the database has none with that id, or if its labels are in doubt.

/// By `graph_id`, or a dataset's `source_id`.
StoredGraph load_graph(Connection& db, Id id, const Owner& owner = {});

/// By `grammar_id`: the very file that `cnrg extract` writes for the same graph and parameters.
GrammarFile load_grammar_file(Connection& db, Id id, const Owner& owner = {});

}  // namespace cnrg
