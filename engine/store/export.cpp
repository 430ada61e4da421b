#include "store/export.hpp"

#include <fmt/core.h>

#include <set>

#include "core/text.hpp"
#include "store/codecs.hpp"
#include "store/lookup.hpp"
#include "store/records.hpp"

namespace cnrg {
namespace {

/// The blob of labels of the datasets that `uses` lists for the id, or 0 if its nodes are not a
/// source's. Latest specs go before earlier ones.
Id find_labels(Connection& db, std::string_view uses, Id id, const Owner& owner) {
  Statement found = db.prepare(fmt::format(R"(
      SELECT DISTINCT u.spec_id IN (SELECT spec_id FROM experiments) AS latest,
             iif(u.named, d.labels_id, 0), s.experiment, d.name
      FROM ({}) u JOIN specs s ON s.id = u.spec_id
      JOIN datasets d ON d.spec_id = u.spec_id AND d.name = u.dataset
      WHERE ?2 IN ('', s.experiment) AND ?3 IN ('', d.name) ORDER BY latest DESC, 3, 4)",
                                           uses));
  std::set<Id> labels;
  std::vector<std::string> owners;
  std::int64_t latest = 0;
  for (found.bind(id, owner.experiment, owner.dataset);
       found.next() && found.integer(0) >= latest;) {
    latest = found.integer(0);
    labels.insert(found.integer(1));
    owners.push_back(fmt::format("{} of {}", in_quotes(found.text(3)), in_quotes(found.text(2))));
  }
  if (labels.size() == 1) return *labels.begin();
  throw InputError(fmt::format(
      "{}: {} {}", db.path().string(), id,
      labels.empty() ? "belongs to no such dataset or experiment"
                     : "is shared by datasets that differ in their labels: " + join(owners, ", ") +
                           "; choose with --dataset, and if need be --experiment"));
}

Id labels_of_job(Connection& db, Id id, std::string_view stage, std::string_view kind,
                 const Owner& owner) {
  if (db.integer(
          "SELECT count(*) FROM jobs WHERE id = ? AND part = '' AND stage = ? AND error IS NULL",
          id, stage) == 0) {
    throw InputError(fmt::format("{0}: there is no {1} {2}; the results view lists them in {1}_id",
                                 db.path().string(), kind, id));
  }
  return find_labels(db, R"(
      SELECT spec_id, dataset, sample IS NULL OR keeps_nodes AS named
      FROM cells LEFT JOIN spec_models USING (spec_id, model) WHERE job_id = ?1)",
                     id, owner);
}

}  // namespace

Network load_edges(Connection& db, Id id) { return decode_graph(Lookup(db).blob(id)); }

StoredGraph load_graph(Connection& db, Id id, const Owner& owner) {
  const Id labels =
      db.integer("SELECT count(*) FROM datasets WHERE source_id = ?", id) > 0
          ? find_labels(
                db,
                "SELECT spec_id, name AS dataset, 1 AS named FROM datasets WHERE source_id = ?1",
                id, owner)
          : labels_of_job(db, id, "generate", "graph", owner);
  return {load_edges(db, id),
          labels == 0 ? std::vector<std::string>() : decode_labels(Lookup(db).blob(labels))};
}

GrammarFile load_grammar_file(Connection& db, Id id, const Owner& owner) {
  const Id labels = labels_of_job(db, id, "extract", "grammar", owner);
  Statement job = db.prepare(fmt::format(R"(
      SELECT j.key, d.seed, {} FROM jobs j JOIN cells c ON c.job_id = j.id
      JOIN datasets d ON d.spec_id = c.spec_id AND d.name = c.dataset WHERE j.id = ?)",
                                         join(std::span(cell_columns()).subspan(1), ", ")));
  job.bind(id).next();
  const Recipe recipe = Recipe::parse([&](const Axis& axis) {
    return std::string(job.text(2 + static_cast<int>(index_of(axis))));
  });
  Lookup lookup(db);
  GrammarFile file{recipe.origin(key_from_bytes(job.text(0)), job.integer(1),
                                 static_cast<std::uint32_t>(job.integer(2 + axis_count))),
                   lookup.grammar(id),
                   {},
                   measure_targets(lookup.basis(id))};
  if (labels != 0) file.labels = decode_labels(lookup.blob(labels));
  while (file.labels.size() < file.grammar.node_count())
    file.labels.push_back(std::to_string(file.labels.size()));
  return file;
}

}  // namespace cnrg
