#include "run/store_plan.hpp"

#include "core/text.hpp"
#include "store/plans.hpp"

namespace cnrg {

void store_plan(Connection& db, const Plan& plan, std::span<const std::size_t> branches,
                const Cancel& cancel) {
  const Spec& spec = plan.spec();
  const Id id = id_of(plan.key());
  const std::vector<std::size_t> missing = missing_branches(db, id, branches);
  if (missing.empty() && latest_spec(db, spec.name) == id) return;

  Transaction transaction(db, Connection::Access::write);
  SpecWriter writer(db, {id, spec.name, spec.path.string(), spec.text, plan.job_count(),
                         plan.branches().back().repeat});
  for (std::size_t i = 0; writer.is_new() && i < spec.datasets.size(); ++i) {
    const Dataset& dataset = plan.datasets()[i];
    writer.add({dataset.name, spec.datasets[i].path.string(), spec.seeds.at(i), *dataset.source,
                dataset.labels, join(dataset.notes, "; ")});
  }
  for (const std::size_t branch : missing) {
    cancel.check();
    const std::vector<Cell> cells = plan.cells(plan.branches()[branch]);
    std::vector<CellRow> rows;
    for (const Cell& cell : cells) {
      rows.push_back({cell, {}, place_of(cell), cell.metrics});
      for (const std::string& column : cell_columns())
        rows.back().columns.push_back(column_value(cell, column));
    }
    writer.add(branch, rows);
  }
  transaction.commit();
}

}  // namespace cnrg
