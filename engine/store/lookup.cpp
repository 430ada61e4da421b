#include "store/lookup.hpp"

#include "store/blob.hpp"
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

}  // namespace cnrg
