#include "store/records.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "store/codecs.hpp"
#include "store/plans.hpp"

namespace cnrg {
namespace {

std::optional<std::string_view> unless_empty(std::string_view text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

std::string_view blob_kind(Stage stage) {
  if (stage == Stage::cluster) return "dendrogram";
  if (stage == Stage::fit) return "fit";
  return stage == Stage::extract ? "grammar" : "graph";
}

}  // namespace

void Record::keep(const Product& product, const Product* input) {
  if (product.extractor) blob = encode_dendrogram(product.extractor->tree());
  if (product.grammar) blob = encode_grammar(*product.grammar, input->extractor->tree());
  if (product.grammar) rules = rule_rows(*product.grammar);
  if (product.fit) blob = encode_fit(*product.fit);
  if (product.graph) blob = encode_graph(product.graph->network());
  scores = product.scores;
  warns = !product.warning.empty();
  note = warns ? product.warning : product.note;
}

void Record::note_ignored() {
  if (step.stage != Stage::generate && step.stage != Stage::summarize) return;
  const std::string ignored = ignoring_note(metric != nullptr ? *metric : step.algorithm(),
                                            algorithm(), step.source->network(), metric != nullptr);
  if (!ignored.empty()) note += (note.empty() ? "" : "; ") + ignored;
}

std::size_t Record::bytes() const {
  return 200 + blob.size() + 50 * scores.size() + 18 * rules.size();
}

void Record::check() const {
  if (blob.size() > 999'000'000)
    throw std::runtime_error("the result is past the 1 GB that SQLite can store");
  for (const Score& score : scores) {
    if (!std::isfinite(score.value.value_or(0)))
      throw std::runtime_error(std::string(score.name) + " is not a finite number");
  }
}

std::string key_bytes(const Key& key) { return {reinterpret_cast<const char*>(&key), sizeof key}; }

Key key_from_bytes(std::string_view bytes) {
  expect_consistent(bytes.size() == sizeof(Key));
  Key key;
  std::memcpy(&key.high, bytes.data(), sizeof key.high);
  std::memcpy(&key.low, bytes.data() + sizeof key.high, sizeof key.low);
  return key;
}

void store_records(Connection& db, RuleWriter& rules, Id run_id, std::span<const Record> records) {
  Transaction transaction(db, Connection::Access::write);
  Statement job = db.prepare(R"(
      INSERT INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
      SET (run_id, seconds, bytes, note, error) =
          (excluded.run_id, excluded.seconds, excluded.bytes, excluded.note, excluded.error)
      WHERE key = excluded.key)");
  Statement blob = db.prepare("INSERT OR REPLACE INTO blobs VALUES (?, ?, ?)");
  Statement score = db.prepare("INSERT OR REPLACE INTO scores VALUES (?, ?, ?, ?, ?)");
  // Ids are hashes. In their order, a batch visits each page of a large table once.
  std::vector<std::pair<Id, std::size_t>> order;
  for (const Record& record : records) {
    order.emplace_back(id_of(record.step.key), order.size());
    rules.add(order.back().first, record.rules);
  }
  std::ranges::sort(order);
  for (const auto& [id, index] : order) {
    const Record& record = records[index];
    const Step& step = record.step;
    const bool scoring = record.metric != nullptr;
    const std::string part = scoring ? part_name(*record.metric) : "";
    if (job.run(id, part, Bytes{key_bytes(step.key)}, scoring ? id : id_of(step.parent),
                id_of(step.source->key), stage_name(record.stage()), record.algorithm(), run_id,
                record.seconds, record.bytes(), unless_empty(record.note),
                unless_empty(record.error)) == 0) {
      throw std::runtime_error("two different jobs have the id " + std::to_string(id) +
                               "; use another seed");
    }
    if (!record.blob.empty()) blob.run(id, blob_kind(step.stage), Bytes{record.blob});
    for (const auto& [name, value, reason] : record.scores)
      score.run(id, part, name, value, unless_empty(reason));
  }
  transaction.commit();
}

}  // namespace cnrg
