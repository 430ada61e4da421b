#include "store/plans.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>

#include "core/text.hpp"
#include "core/version.hpp"
#include "store/codecs.hpp"
#include "store/lock.hpp"
#include "store/statistics.hpp"

namespace cnrg {
namespace {

double unix_time() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

void store_quantiles(Connection& db, std::uint32_t repeats) {
  Statement insert = db.prepare("INSERT INTO t_quantiles VALUES (?, ?)");
  for (auto degrees = db.integer("SELECT max(degrees_of_freedom) FROM t_quantiles") + 1;
       degrees < repeats; ++degrees) {
    insert.run(degrees, t_quantile(static_cast<std::size_t>(degrees)));
  }
}

}  // namespace

std::string part_name(const Metric& metric) {
  return fmt::format("{}@{}", metric.name, metric.revision);
}

bool is_latest(Connection& db, const SpecRow& spec) {
  return db.integer(
             "SELECT count(*) FROM experiments JOIN specs ON id = spec_id WHERE id = ? AND text = "
             "?",
             spec.id, spec.text) > 0;
}

std::vector<std::size_t> missing_branches(Connection& db, Id spec,
                                          std::span<const std::size_t> branches) {
  const Transaction snapshot(db, Connection::Access::read);
  Statement find = db.prepare("SELECT 1 FROM cells WHERE spec_id = ? AND branch = ? LIMIT 1");
  std::vector<std::size_t> missing;
  for (const std::size_t branch : branches) {
    if (!find.bind(spec, branch).next()) missing.push_back(branch);
  }
  return missing;
}

SpecWriter::SpecWriter(Connection& db, const SpecRow& spec)
    : db_(db),
      id_(spec.id),
      new_(db.prepare(R"(INSERT INTO specs VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
                         SET path = excluded.path, text = excluded.text WHERE text != excluded.text)")
               .run(spec.id, spec.experiment, spec.path, spec.text, spec.jobs) > 0),
      cell_(db.prepare(
          fmt::format("INSERT INTO cells (spec_id, branch, position, stage, job_id, parent_id, "
                      "root_id, part_set, place, {}) VALUES ({})",
                      join(cell_columns(), ", "),
                      join(std::vector<std::string>(9 + cell_columns().size(), "?"), ", ")))) {
  db.prepare(R"(INSERT INTO experiments VALUES (?, ?, ?) ON CONFLICT DO UPDATE
                SET spec_id = excluded.spec_id, since = excluded.since WHERE spec_id != excluded.spec_id)")
      .run(spec.experiment, spec.id, unix_time());
  store_quantiles(db, spec.repeats);
}

void SpecWriter::add(const ModelChoice& model) {
  const auto name = model.command.empty() ? std::optional(model.generator.name) : std::nullopt;
  db_.prepare("INSERT OR IGNORE INTO spec_models VALUES (?, ?, ?, ?)")
      .run(id_, model.label, name, model.keeps_nodes());
  Statement insert = db_.prepare("INSERT OR IGNORE INTO spec_options VALUES (?, ?, ?, ?)");
  for (const Option& option : options_of(model.generator))
    insert.run(id_, model.label, option.name, model.settings[option]);
}

void SpecWriter::add(const DatasetRow& dataset) {
  const Graph& graph = dataset.source.graph();
  const Id labels_id = id_of(labels_key(dataset.labels));
  const Id source_id = id_of(dataset.source.key);
  Statement blob = db_.prepare("INSERT OR REPLACE INTO blobs VALUES (?, ?, ?)");
  blob.run(source_id, "source", Bytes{encode_graph(dataset.source.profile.network())});
  blob.run(labels_id, "labels", Bytes{encode_labels(dataset.labels)});
  db_.prepare("INSERT OR REPLACE INTO datasets VALUES (?, ?, nullif(?, ''), ?, ?, ?, ?, ?, ?)")
      .run(id_, dataset.name, dataset.path, dataset.seed, graph.node_count(), graph.edge_count(),
           dataset.notes, source_id, labels_id);
}

void SpecWriter::add(std::size_t branch, std::span<const CellRow> cells) {
  std::int64_t position = 0;
  for (const auto& [step, columns, place, metrics, link] : cells) {
    Row row{id_,
            static_cast<std::int64_t>(branch),
            position++,
            std::string(link ? link_stage : stage_name(step.stage)),
            id_of(step.key),
            id_of(step.parent),
            id_of(cells[0].step.key),
            part_set(metrics),
            place};
    // A STRICT table turns the numbers among them into integers.
    for (const std::string& text : columns) row.push_back(text.empty() ? Value() : Value(text));
    cell_.run_with_values(row);
  }
}

Id SpecWriter::part_set(std::span<const Metric* const> metrics) {
  const auto [at, added] = sets_.try_emplace({metrics.begin(), metrics.end()});
  if (added) {
    std::vector<std::string> parts{""};
    for (const Metric* metric : metrics) parts.push_back(part_name(*metric));
    std::ranges::sort(parts);
    at->second = id_of(KeyBuilder().add(join(parts, ",")).key());
    for (const std::string& part : parts)
      db_.prepare("INSERT OR IGNORE INTO part_sets VALUES (?, ?)").run(at->second, part);
  }
  return at->second;
}

Id store_run(Connection& db, const std::string& machine, std::size_t threads) {
  const Id id =
      id_of(KeyBuilder().add(fmt::format("{} {} {}", host_name(), getpid(), unix_time())).key());
  db.prepare("INSERT INTO runs VALUES (?, datetime('now'), ?, ?, ?, ?)")
      .run(id, version(), host_name(), machine, threads);
  return id;
}

}  // namespace cnrg
