#include "store/rule_writer.hpp"

#include <sqlite3.h>

namespace cnrg {
namespace {

constexpr std::size_t known_limit = 1'000'000;

Key text_key(std::string_view text) { return KeyBuilder().add(text).key(); }

}  // namespace

std::vector<RuleRow> rule_rows(const Grammar& grammar) {
  std::vector<RuleRow> rows;
  rows.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) {
    rows.push_back({rule_text(rule, rows.size() == start_rule, grammar.kind), rule.omega,
                    rule.size(), static_cast<std::int64_t>(inner_edge_count(rule)),
                    rule.frequency});
  }
  return rows;
}

std::vector<RuleRow> stored_rules(Connection& db, Id grammar) {
  Statement stored = db.prepare(
      "SELECT rule, omega, nodes, edges, frequency FROM rule_usage WHERE grammar_id = ?");
  std::vector<RuleRow> rows;
  for (stored.bind(grammar); stored.next();)
    rows.push_back({std::string(stored.text(0)), stored.integer(1), stored.integer(2),
                    stored.integer(3), stored.integer(4)});
  return rows;
}

RuleWriter::RuleWriter(Connection& db)
    : db_(db),
      text_(db.prepare("INSERT INTO rule_texts VALUES (NULL, ?, ?, ?, ?)")),
      use_(db.prepare("INSERT INTO rule_uses VALUES (NULL, ?, ?)")),
      find_grammar_(db.prepare("SELECT 1 FROM grammars WHERE id = ?")),
      grammar_(db.prepare("INSERT INTO grammars VALUES (?, ?, ?)")) {}

void RuleWriter::add(Id grammar, std::span<const RuleRow> rules) {
  if (rules.empty()) return;
  if (find_grammar_.bind(grammar).next()) return find_grammar_.reset();
  for (const RuleRow& rule : rules) use_.run(text_id(rule), rule.frequency);
  const std::int64_t last = sqlite3_last_insert_rowid(db_.handle());
  grammar_.run(grammar, last + 1 - std::ssize(rules), last);
}

std::int64_t RuleWriter::text_id(const RuleRow& rule) {
  if (!known_) {
    known_.emplace();
    Statement texts = db_.prepare("SELECT rule, id FROM rule_texts LIMIT ?");
    for (texts.bind(known_limit); texts.next();)
      known_->emplace(text_key(texts.text(0)), texts.integer(1));
  }
  const Key key = text_key(rule.text);
  if (const auto found = known_->find(key); found != known_->end()) return found->second;
  text_.run(rule.text, rule.omega, rule.nodes, rule.edges);
  const std::int64_t id = sqlite3_last_insert_rowid(db_.handle());
  if (known_->size() < known_limit) known_->emplace(key, id);
  return id;
}

}  // namespace cnrg
