#include "report/scoreboard.hpp"

#include <algorithm>
#include <cmath>

namespace cnrg {
namespace {

using Group = BoardColumn::Group;

/// One model's values, by dataset.
std::map<std::string, double> values_of(const Study& study, const Results& model,
                                        const BoardColumn& column) {
  std::map<std::string, double> values;
  for (const Result* sample : model) {
    const Result* result = study.find(sample->setting, column.metric);
    if (result == nullptr) continue;
    const std::optional<double> source = column.is_gap ? study.target(*result) : 0;
    if (source) values[sample->setting[Factor::dataset]] = std::abs(result->mean() - *source);
  }
  return values;
}

void average(BoardColumn& column, const Study& study, const std::vector<Results>& models) {
  std::vector<std::map<std::string, double>> values;
  for (const Results& model : models) values.push_back(values_of(study, model, column));
  const auto entrants = std::ranges::count_if(values, [](const auto& own) { return !own.empty(); });
  std::vector<std::string> shared;
  for (const std::string& dataset : study.levels(Factor::dataset)) {
    const auto count =
        std::ranges::count_if(values, [&](const auto& own) { return own.contains(dataset); });
    if (count > 0) (count == entrants ? shared : column.left_out).push_back(dataset);
  }
  for (std::size_t i = 0; i < models.size(); ++i) {
    BoardCell& cell = column.cells.emplace_back();
    if (values[i].empty() || shared.empty()) continue;
    double sum = 0;
    for (const std::string& dataset : shared) sum += values[i].at(dataset);
    cell.value = sum / static_cast<double>(shared.size());
    cell.steered = study.model(models[i][0]->setting).steered_to(column.metric);
    if (cell.steered && column.group == Group::unsteered) column.group = Group::steered;
  }
}

void rank_cells(BoardColumn& column, const Study& study, const std::vector<Results>& models) {
  std::vector<BoardCell*> entrants;
  for (std::size_t i = 0; i < models.size(); ++i) {
    const auto copies = [&](const Result* one) { return study.is_near_copy(one->setting); };
    if (column.cells[i].value && std::ranges::none_of(models[i], copies))
      entrants.push_back(&column.cells[i]);
  }
  for (BoardCell* cell : entrants) {
    double below = 0;
    double above = 0;
    for (const BoardCell* other : entrants) {
      if (!same_score(*other->value, *cell->value))
        ++(*other->value < *cell->value ? below : above);
    }
    if (below + above == 0) continue;
    cell->standing = below / (below + above);
    cell->best = above + 1 == static_cast<double>(entrants.size());
  }
}

}  // namespace

Scoreboard make_scoreboard(const Study& study) {
  const Slice lineup = study.featured(study.all("nodes"));
  std::map<std::size_t, Results> by_model;
  for (const Result* result : lineup.results)
    by_model[study.rank(result->setting, Factor::model)].push_back(result);
  Scoreboard board{.held = lineup.held};
  for (const auto& [rank, results] : by_model) board.models.push_back(results);

  const auto add = [&](const std::vector<std::string>& metrics, Group group, bool is_gap) {
    for (const std::string& metric : metrics) {
      BoardColumn column{metric, group, is_gap};
      average(column, study, board.models);
      if (group == Group::unsteered) rank_cells(column, study, board.models);
      if (!column.left_out.empty() || std::ranges::any_of(column.cells, [](const BoardCell& cell) {
            return cell.value.has_value();
          }))
        board.columns.push_back(std::move(column));
    }
  };
  add(study.outputs(Output::Role::copying), Group::copying, false);
  add({"model_bits"}, Group::size, false);
  add(study.distances(), Group::unsteered, false);
  add(study.outputs(Output::Role::property), Group::unsteered, true);
  std::ranges::stable_sort(board.columns, {}, &BoardColumn::group);
  return board;
}

}  // namespace cnrg
