#include "run/store_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "core/names.hpp"
#include "core/text.hpp"
#include "method/process.hpp"
#include "store/lookup.hpp"
#include "store/plans.hpp"
#include "store/stored_specs.hpp"

namespace cnrg {
namespace {

std::size_t count_lacking(const Plan& plan, const std::vector<std::uint64_t>& marks) {
  std::vector<std::uint64_t> own;
  for (const Branch& branch : plan.branches()) {
    for (const Cell& cell : plan.cells(branch)) {
      const auto add = [&, place = place_of(cell)](std::string_view metric) {
        own.push_back(
            row_mark(place, id_of(cell.source->key), column_value(cell, "model"), metric));
      };
      if (!cell.link) add("");
      for (const Metric* metric : cell.metrics) add(metric->name);
    }
  }
  std::ranges::sort(own);
  return std::ranges::count_if(
      marks, [&](std::uint64_t mark) { return !std::ranges::binary_search(own, mark); });
}

/// Adds the branches that the database has begun, so that a shard's run hides no other's rows.
std::vector<std::size_t> with_begun(Connection& db, const Plan& plan,
                                    std::span<const std::size_t> branches) {
  Lookup lookup(db);
  std::vector<std::size_t> all;
  for (std::size_t i = 0; i < plan.branches().size(); ++i) {
    if (std::ranges::binary_search(branches, i) ||
        !lookup.find({&plan.branches()[i].root, 1})[0].parts.empty())
      all.push_back(i);
  }
  return all;
}

/// In an order that specs of the same meaning share, so that their shards' cells merge.
void store_cells(SpecWriter& writer, std::size_t branch, std::vector<Cell> cells) {
  std::ranges::sort(cells, {}, [](const Cell& cell) {
    return std::tuple(std::string_view(cell.dataset->name),
                      cell.recipe.own ? cell.recipe.own->label : std::string_view(),
                      cell.recipe.levels, cell.generation, cell.stage,
                      cell.model != nullptr ? cell.model->label : std::string_view(), cell.sample,
                      cell.key);
  });
  std::vector<CellRow> rows;
  for (const Cell& cell : cells) {
    rows.push_back({cell, {}, place_of(cell), cell.metrics, cell.link});
    for (const std::string& column : cell_columns())
      rows.back().columns.push_back(column_value(cell, column));
  }
  writer.add(branch, rows);
}

}  // namespace

void warn_of_replacement(Connection& db, const Plan& plan, const Log& log) {
  for (const StoredSpec& earlier : stored_specs(db)) {
    if (!earlier.latest || earlier.experiment != plan.spec().name ||
        earlier.id == id_of(plan.key()))
      continue;
    const std::vector<std::uint64_t> marks = row_marks(db, earlier.id);
    const std::size_t lacking = count_lacking(plan, marks);
    if (lacking == 0) return;
    log(printable(fmt::format(
        "warning: this spec replaces the experiment {} ({}, on {}), and the results of {} of its "
        "{} leave the views. "
        "Nothing is deleted: run that spec again on the same graphs and they are back, beside "
        "these if one of the two "
        "gets another `name`. "
        "`cnrg export {} --spec {} -o earlier.yaml` writes it out",
        in_quotes(earlier.experiment), earlier.path,
        join(names_of<StoredDataset>(stored_datasets(db, earlier.id)), ", "), with_commas(lacking),
        counted(marks.size(), "job"), shell_quoted(db.path().string()), earlier.id)));
  }
}

void store_plan(Connection& db, const Plan& plan, std::span<const std::size_t> branches,
                const Log& log, const Cancel& cancel) {
  const Spec& spec = plan.spec();
  const SpecRow row{id_of(plan.key()), spec.name,        spec.path.string(),
                    spec.text,         plan.job_count(), plan.branches().back().repeat};
  const std::vector<std::size_t> missing =
      missing_branches(db, row.id, with_begun(db, plan, branches));
  if (missing.empty() && is_latest(db, row)) return;
  warn_of_replacement(db, plan, log);

  Transaction transaction(db, Connection::Access::write);
  SpecWriter writer(db, row);
  if (writer.is_new()) {
    for (const ModelChoice& model : spec.models) writer.add(model);
    for (std::size_t i = 0; i < spec.datasets.size(); ++i) {
      const Dataset& dataset = plan.datasets()[i];
      writer.add({dataset.name, spec.datasets[i].path.string(), spec.seeds.at(i), *dataset.source,
                  dataset.labels, join(dataset.notes, "; ")});
    }
  }
  for (const std::size_t branch : missing) {
    cancel.check();
    store_cells(writer, branch, plan.cells(plan.branches()[branch]));
  }
  transaction.commit();
}

}  // namespace cnrg
