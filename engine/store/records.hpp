#pragma once

#include <span>
#include <string>
#include <vector>

#include "method/perform.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

struct RuleRow {
  std::string text;
  std::uint32_t omega;
  std::uint32_t nodes;
  std::uint64_t edges;
  std::uint32_t frequency;
};

std::vector<RuleRow> rule_rows(const Grammar& grammar);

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

  /// Takes what is to be stored of the result.
  void keep(const Product& product);

  /// About what it takes on disk.
  std::size_t bytes() const;

  /// Throws if it cannot be stored as it is: a score that is not finite, or a blob past SQLite's
  /// limit.
  void check() const;
};

/// The result of a job, from the blob that it stored.
std::shared_ptr<Product> restore(const Step& step, std::string_view blob);

/// Stores the records in one transaction: all of them or none.
void store_records(Connection& db, Id run_id, std::span<const Record> records);

/// A key as the `jobs` table holds it.
std::string key_bytes(const Key& key);
Key key_from_bytes(std::string_view bytes);

}  // namespace cnrg
