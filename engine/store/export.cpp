#include "store/export.hpp"

#include <fmt/format.h>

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

StoredGraph labelled_graph(Connection& db, Id id, Id labels) {
  return {load_edges(db, id),
          labels == 0 ? std::vector<std::string>() : decode_labels(Lookup(db).blob(labels))};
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
  return labelled_graph(db, id, labels);
}

GrammarFile load_grammar_file(Connection& db, Id id, const Owner& owner) {
  const Id labels = labels_of_job(db, id, "extract", "grammar", owner);
  Row place = db.query(fmt::format(R"(
      SELECT {}, d.seed FROM cells c JOIN specs s ON s.id = c.spec_id
      JOIN datasets d ON d.spec_id = c.spec_id AND d.name = c.dataset WHERE c.job_id = ? LIMIT 1)",
                                   join(grid_columns(), ", ")),
                       id)
                  .rows.at(0);
  const auto seed = static_cast<std::uint64_t>(std::get<Id>(place.back()));
  return load_grammar_file(db, {std::move(place), id, false, labels, seed});
}

const std::vector<std::string>& item_columns() {
  static const std::vector<std::string> columns = [] {
    std::vector<std::string> names = grid_columns();
    names.insert(names.end(), {"grammar_id", "graph_id"});
    return names;
  }();
  return columns;
}

const Value& StoredItem::operator[](std::string_view column) const {
  return place.at(std::ranges::find(item_columns(), column) - item_columns().begin());
}

std::vector<StoredItem> stored_items(Connection& db, const Selection& selection) {
  const std::string columns = join(item_columns(), ", ");
  Statement rows = selection.select(
      "DISTINCT " + columns, "AND coalesce(graph_id, grammar_id) IS NOT NULL ORDER BY " + columns);
  Statement source = db.prepare(R"(
      SELECT iif(?3 IS NULL OR m.keeps_nodes, d.labels_id, 0), d.seed
      FROM experiments e JOIN datasets d USING (spec_id)
      LEFT JOIN spec_models m ON m.spec_id = e.spec_id AND m.model = ?3
      WHERE e.name = ?1 AND d.name = ?2)");
  std::map<Row, Row> sources;
  std::vector<StoredItem> items;
  while (rows.next()) {
    StoredItem& item = items.emplace_back(StoredItem{rows.row(), 0, false, 0, 0});
    item.is_graph = !is_null(item["graph_id"]);
    item.id = std::get<Id>(item[item.is_graph ? "graph_id" : "grammar_id"]);
    const auto [known, added] =
        sources.try_emplace({item["experiment"], item["dataset"], item["model"]});
    if (added) {
      source.reset();
      for (int i = 0; i < 3; ++i) source.bind_value(i + 1, known->first[i]);
      known->second = source.table().rows.at(0);
    }
    item.labels = std::get<Id>(known->second[0]);
    item.seed = static_cast<std::uint64_t>(std::get<Id>(known->second[1]));
  }
  return items;
}

StoredGraph load_graph(Connection& db, const StoredItem& item) {
  return labelled_graph(db, item.id, item.labels);
}

GrammarFile load_grammar_file(Connection& db, const StoredItem& item) {
  Statement job = db.prepare("SELECT key FROM jobs WHERE id = ? AND part = ''");
  expect_consistent(job.bind(item.id).next());
  const auto text = [&](std::string_view column) { return std::get<std::string>(item[column]); };
  const auto number = [&](std::string_view column) {
    return static_cast<std::uint32_t>(std::get<std::int64_t>(item[column]));
  };
  Lookup lookup(db);
  GrammarFile file{{key_from_bytes(job.text(0)), text("clusterer"), text("policy"), number("mu"),
                    text("oversize"), item.seed, number("repeat")},
                   lookup.grammar(item.id),
                   {},
                   measure_targets(lookup.basis(item.id))};
  if (item.labels != 0) file.labels = decode_labels(lookup.blob(item.labels));
  while (file.labels.size() < file.grammar.node_count())
    file.labels.push_back(std::to_string(file.labels.size()));
  return file;
}

}  // namespace cnrg
