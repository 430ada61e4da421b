#pragma once

#include <string>
#include <vector>

#include "grammar/grammar_file.hpp"
#include "method/step.hpp"
#include "store/selection.hpp"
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

/// A sample or a grammar, at one place in an experiment's grid.
struct StoredItem {
  /// Its values of `item_columns()`.
  Row place;
  Id id;
  bool is_graph;
  /// The blob of its nodes' labels; 0 if they are not the source's.
  Id labels;
  std::uint64_t seed;

  const Value& operator[](std::string_view column) const;
};

/// The grid's columns, `grammar_id` and `graph_id`.
const std::vector<std::string>& item_columns();

/// All that the chosen rows of `results` are scores of, in the order of the grid.
std::vector<StoredItem> stored_items(Connection& db, const Selection& selection);

StoredGraph load_graph(Connection& db, const StoredItem& item);
GrammarFile load_grammar_file(Connection& db, const StoredItem& item);

}  // namespace cnrg
