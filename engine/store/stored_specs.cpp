#include "store/stored_specs.hpp"

#include <fmt/core.h>

#include "core/names.hpp"
#include "store/codecs.hpp"
#include "store/lookup.hpp"

namespace cnrg {

std::vector<StoredSpec> stored_specs(Connection& db) {
  std::vector<StoredSpec> specs;
  for (Statement rows = db.prepare(
           "SELECT id, experiment, path, text, id IN (SELECT spec_id FROM experiments) FROM specs");
       rows.next();) {
    specs.push_back({rows.integer(0), std::string(rows.text(1)), std::string(rows.text(2)),
                     std::string(rows.text(3)), rows.integer(4) != 0});
  }
  return specs;
}

StoredSpec find_spec(Connection& db, std::string_view name_or_id) {
  std::vector<std::string> names;
  for (StoredSpec& spec : stored_specs(db)) {
    if ((spec.latest && spec.experiment == name_or_id) || std::to_string(spec.id) == name_or_id)
      return std::move(spec);
    if (spec.latest) names.push_back(spec.experiment);
  }
  throw InputError(fmt::format("{}: {}", db.path().string(),
                               names.empty() ? "there is no experiment in this database"
                                             : unknown_name("experiment", name_or_id, names)));
}

std::vector<StoredDataset> stored_datasets(Connection& db, Id spec) {
  std::vector<StoredDataset> datasets;
  Statement rows =
      db.prepare("SELECT name, path, source_id, labels_id FROM datasets WHERE spec_id = ?");
  for (rows.bind(spec); rows.next();)
    datasets.push_back(
        {std::string(rows.text(0)), std::string(rows.text(1)), rows.integer(2), rows.integer(3)});
  return datasets;
}

Source load_source(Connection& db, const StoredDataset& dataset) {
  Lookup lookup(db);
  return {decode_graph(lookup.blob(dataset.source)).take_simple(),
          decode_labels(lookup.blob(dataset.labels)),
          {}};
}

std::uint64_t row_mark(Id place, Id source, std::string_view model, std::string_view metric) {
  return mix(mix(place, source), mix(checksum(model), checksum(metric)));
}

std::vector<std::uint64_t> row_marks(Connection& db, Id spec) {
  Statement rows = db.prepare(R"(
      SELECT c.place, j.source_id, c.model, substr(p.part, 1, instr(p.part, '@') - 1)
      FROM cells c CROSS JOIN part_sets p ON p.id = c.part_set
      CROSS JOIN jobs j ON j.id = c.job_id AND j.part = p.part
      WHERE c.spec_id = ? AND j.error IS NULL AND c.stage NOT IN ('cluster', 'fit', 'refit'))");
  std::vector<std::uint64_t> marks;
  for (rows.bind(spec); rows.next();)
    marks.push_back(row_mark(rows.integer(0), rows.integer(1), rows.text(2), rows.text(3)));
  return marks;
}

}  // namespace cnrg
