#include "store/lookup.hpp"

#include "store/codecs.hpp"
#include "store/plans.hpp"
#include "store/records.hpp"

namespace cnrg {

Stored::State Stored::state(const Metric* metric) const {
  if (parts.empty()) return State::missing;
  const std::string wanted = metric != nullptr ? part_name(*metric) : "";
  State found = State::missing;
  for (const auto& [part, state] : parts) {
    if (part == wanted) return state;
    if (metric != nullptr && part.starts_with(wanted.substr(0, metric->name.size() + 1)))
      found = State::outdated;
  }
  return found;
}

Lookup::Lookup(Connection& db)
    : db_(db),
      jobs_(db.prepare("SELECT part, error IS NULL FROM jobs WHERE id = ? AND key = ?")),
      blobs_(db.prepare("SELECT data FROM blobs WHERE id = ?")) {}

std::vector<Stored> Lookup::find(std::span<const Key> keys) {
  const std::lock_guard lock(mutex_);
  const Transaction snapshot(db_, Connection::Access::read);
  std::vector<Stored> found(keys.size());
  // A job is stored no later than those under it, so without the root there is none. A job with
  // the same id and another key is not found, and the writer then reports the clash.
  for (std::size_t i = 0; i < keys.size() && (i == 0 || !found[0].parts.empty()); ++i) {
    for (jobs_.bind(id_of(keys[i]), Bytes{key_bytes(keys[i])}); jobs_.next();)
      found[i].parts.emplace_back(
          jobs_.text(0), jobs_.integer(1) != 0 ? Stored::State::done : Stored::State::failed);
  }
  return found;
}

std::string Lookup::blob(Id id) {
  const std::lock_guard lock(mutex_);
  if (!blobs_.bind(id).next()) throw DamagedBlob("it is missing");
  std::string data(blobs_.text(0));
  blobs_.reset();
  return data;
}

Id Lookup::parent(Id id) {
  const std::lock_guard lock(mutex_);
  return db_.integer("SELECT parent_id FROM jobs WHERE id = ? AND part = ''", id);
}

Network Lookup::basis(Id grammar) {
  return decode_graph(blob(parent(parent(grammar)))).simplified();
}

Grammar Lookup::grammar(Id id) {
  const std::string data = blob(id);
  if (data.starts_with(static_cast<char>(BlobKind::grammar))) return decode_spelt_grammar(data);
  return decode_grammar(data, decode_dendrogram(blob(parent(id))), basis(id));
}

std::shared_ptr<Product> Lookup::restore(const Step& step) {
  auto product = std::make_shared<Product>();
  const Id id = id_of(step.key);
  if (step.generation > 1 && step.stage != Stage::generate)
    product->basis =
        std::make_shared<const Profile>(decode_graph(blob(id_of(step.basis))).simplified());
  if (step.stage == Stage::cluster)
    product->extractor.emplace(product->learnt_from(step).graph(), decode_dendrogram(blob(id)));
  if (step.stage == Stage::extract) product->grammar = grammar(id);
  if (step.stage == Stage::fit) product->fit = decode_fit(blob(id));
  if (step.stage == Stage::generate) product->keep(step, decode_graph(blob(id)));
  return product;
}

}  // namespace cnrg
