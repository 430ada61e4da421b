#include "store/stored_specs.hpp"

#include <algorithm>
#include "store/codecs.hpp"
#include "store/lookup.hpp"
#include "store/selection.hpp"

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

StoredSpec find_spec(Connection& db, const std::string& name_or_id) {
  const std::vector<StoredSpec> specs = stored_specs(db);
  const auto found = std::ranges::find_if(specs, [&](const StoredSpec& spec) {
    return (spec.latest && spec.experiment == name_or_id) || std::to_string(spec.id) == name_or_id;
  });
  if (found != specs.end()) return *found;
  check_experiment(db, name_or_id);
  throw InputError(db.path().string() + ": the experiment has lost its spec; run `cnrg verify`");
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
  return {
      decode_graph(lookup.blob(dataset.source)), decode_labels(lookup.blob(dataset.labels)), {}};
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
