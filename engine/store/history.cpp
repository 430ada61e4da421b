#include "store/history.hpp"

namespace cnrg {

History::History(Connection& db, std::string_view experiment, Id spec) {
  Statement places = db.prepare(R"(
      SELECT c.place, j.source_id FROM specs s
      CROSS JOIN cells c ON c.spec_id = s.id
      CROSS JOIN jobs j ON j.id = c.job_id AND j.part = ''
      WHERE s.experiment = ? AND s.id != ?)");
  for (places.bind(experiment, spec); places.next();)
    sources_.emplace(places.integer(0), places.integer(1));

  Statement means = db.prepare(R"(
      SELECT stage, algorithm, source_id, avg(seconds), avg(bytes),
             (SELECT nodes + edges FROM datasets d WHERE d.source_id = j.source_id)
      FROM jobs j WHERE error IS NULL GROUP BY stage, algorithm, source_id)");
  while (means.next()) {
    Seen& seen = seen_[{std::string(means.text(0)), std::string(means.text(1))}];
    seen.by_source[means.integer(2)] = {means.real(3), means.real(4)};
    seen.total.seconds += means.real(3);
    seen.total.bytes += means.real(4);
    seen.total_size += means.real(5);
  }
}

std::optional<Id> History::earlier_source(Id place, Id own) const {
  if (sources_.contains({place, own})) return own;
  const auto other = sources_.lower_bound({place, 0});
  if (other == sources_.end() || other->first != place) return std::nullopt;
  return other->second;
}

std::optional<Expense> History::expense(Stage stage, std::string_view algorithm,
                                        const SourceGraph& source) const {
  if (seen_.empty()) return std::nullopt;
  const auto found = seen_.find({std::string(stage_name(stage)), std::string(algorithm)});
  if (found == seen_.end()) return std::nullopt;
  const Seen& seen = found->second;
  if (const auto same = seen.by_source.find(id_of(source.key)); same != seen.by_source.end())
    return same->second;
  const double scale =
      static_cast<double>(source.graph().node_count() + source.graph().edge_count()) /
      seen.total_size;
  // A score takes the same room whatever the graph.
  const double room =
      stage == Stage::score ? 1.0 / static_cast<double>(seen.by_source.size()) : scale;
  return Expense{seen.total.seconds * scale, seen.total.bytes * room};
}

}  // namespace cnrg
