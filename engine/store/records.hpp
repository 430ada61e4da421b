#pragma once

#include <span>
#include <string>
#include <vector>

#include "method/perform.hpp"
#include "store/rule_writer.hpp"

namespace cnrg {

/// All that one ended job adds to the database. A worker fills it, so the writer only inserts.
struct Record {
  Step step;
  /// Set for the job that scores the step's graph.
  const Metric* metric = nullptr;
  double seconds = 0;
  /// Empty if the job succeeded.
  std::string error{};
  std::string note{};
  /// The note is one that the user should see at once.
  bool warns = false;
  std::string blob{};
  Scores scores{};
  std::vector<RuleRow> rules{};

  Stage stage() const { return metric != nullptr ? Stage::score : step.stage; }
  std::string_view algorithm() const {
    return metric != nullptr ? metric->name : step.algorithm().name;
  }

  /// Takes what is to be stored of the result, which came from `input`.
  void keep(const Product& product, const Product* input);

  /// Adds to the note what its model, summarizer or metric ignores of the source.
  void note_ignored();

  /// About what it takes on disk.
  std::size_t bytes() const;

  /// Throws if it cannot be stored as it is: a score that is not finite, or a blob past SQLite's
  /// limit.
  void check() const;
};

/// Stores the records in one transaction: all of them or none.
void store_records(Connection& db, RuleWriter& rules, Id run_id, std::span<const Record> records);

/// A key as the `jobs` table holds it.
std::string key_bytes(const Key& key);
Key key_from_bytes(std::string_view bytes);

}  // namespace cnrg
