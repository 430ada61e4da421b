#include "store/export.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "store/codecs.hpp"
#include "store/lookup.hpp"
#include "store/records.hpp"

namespace cnrg {
namespace {

/// The job's cell and dataset, by preference under a latest spec.
Statement find_job(Connection& db, Id id, std::string_view stage, std::string_view kind) {
  Statement found = db.prepare(fmt::format(R"(
      SELECT j.key, j.algorithm, d.seed, d.source_id, d.labels_id, {}
      FROM jobs j JOIN cells c ON c.job_id = j.id
      JOIN datasets d ON d.spec_id = c.spec_id AND d.name = c.dataset
      WHERE j.id = ? AND j.part = '' AND j.stage = ? AND j.error IS NULL
      ORDER BY c.spec_id IN (SELECT spec_id FROM experiments) DESC LIMIT 1)",
                                           join(std::span(cell_columns()).subspan(1), ", ")));
  if (!found.bind(id, stage).next()) {
    throw InputError(fmt::format("{0}: there is no {1} {2}; the results view lists them in {1}_id",
                                 db.path().string(), kind, id));
  }
  return found;
}

}  // namespace

StoredGraph load_graph(Connection& db, Id id) {
  Lookup lookup(db);
  Id labels = db.integer(R"(
      SELECT labels_id FROM datasets WHERE source_id = ?
      ORDER BY spec_id IN (SELECT spec_id FROM experiments) DESC)",
                         id);
  if (labels == 0) {
    const Statement job = find_job(db, id, "generate", "graph");
    if (job.text(1) != "command" && find_generator(job.text(1)).nodes == Nodes::kept)
      labels = job.integer(4);
  }
  return {decode_graph(lookup.blob(id)),
          labels == 0 ? std::vector<std::string>() : decode_labels(lookup.blob(labels))};
}

GrammarFile load_grammar_file(Connection& db, Id id) {
  Lookup lookup(db);
  const Statement job = find_job(db, id, "extract", "grammar");
  const Recipe recipe = Recipe::parse([&](const Axis& axis) {
    return std::string(job.text(5 + static_cast<int>(index_of(axis))));
  });
  const Origin origin = recipe.origin(key_from_bytes(job.text(0)), job.integer(2),
                                      static_cast<std::uint32_t>(job.integer(5 + axis_count)));
  return {origin, decode_grammar(lookup.blob(id)), decode_labels(lookup.blob(job.integer(4))),
          measure_targets(decode_graph(lookup.blob(job.integer(3))).simple())};
}

}  // namespace cnrg
