#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

struct RuleRow {
  std::string text;
  std::int64_t omega;
  std::int64_t nodes;
  std::int64_t edges;
  std::int64_t frequency;

  bool operator==(const RuleRow&) const = default;
};

std::vector<RuleRow> rule_rows(const Grammar& grammar);

/// The grammar's rows of `rule_usage`.
std::vector<RuleRow> stored_rules(Connection& db, Id grammar);

/// Adds grammars to `rule_usage`, storing each rule's text once. Use it within transactions, and
/// not after one has failed.
class RuleWriter {
 public:
  explicit RuleWriter(Connection& db);

  /// Does nothing if the grammar is there.
  void add(Id grammar, std::span<const RuleRow> rules);

 private:
  std::int64_t text_id(const RuleRow& rule);

  Connection& db_;
  Statement text_;
  Statement use_;
  Statement find_grammar_;
  Statement grammar_;
  /// In memory, as an index would take a third of the texts' room again. It is bounded: a text
  /// that it lacks is only stored twice.
  std::optional<std::unordered_map<Key, std::int64_t>> known_;
};

}  // namespace cnrg
