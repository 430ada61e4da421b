#include "experiment/cell.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace cnrg {

void add_metrics(std::vector<const Metric*>& metrics, std::span<const Metric* const> more) {
  for (const Metric* metric : more) {
    if (std::ranges::count(metrics, metric) == 0) metrics.push_back(metric);
  }
}

std::string column_value(const Cell& cell, std::string_view column) {
  if (const Axis* axis = find_axis(column)) return cell.recipe.text(*axis);
  if (column == "dataset") return cell.dataset->name;
  if (column == "repeat") return std::to_string(cell.repeat);
  if (column == "sample" && cell.sample != 0) return std::to_string(cell.sample);
  if (column == "model" && cell.model != nullptr) return cell.model->label;
  if (column == "model" && cell.summarizer != nullptr) return std::string(cell.summarizer->name);
  return "";
}

Key name_of(const Cell& cell) {
  KeyBuilder name;
  name.add(cell.key).add(cell.dataset->name).add(column_value(cell, "model"));
  if (cell.recipe.own) name.add(cell.recipe.own->label);
  return name.key();
}

std::string describe(const Cell& cell) {
  std::vector<std::string> parts;
  for (const std::string& column : cell_columns()) {
    if (const std::string value = column_value(cell, column); !value.empty())
      parts.push_back(holds_numbers(column) ? column + ' ' + value : value);
  }
  return join(parts, ", ");
}

Id place_of(const Cell& cell) {
  KeyBuilder key;
  key.add(cell.dataset->name).add(cell.seed).add(cell.repeat).add(stage_name(cell.stage));
  cell.recipe.add_to(key.add(cell.algorithm().name));
  if (cell.model != nullptr) cell.model->add_to(key);
  if (cell.generation > 1) key.add(cell.generation);
  return id_of(key.add(cell.sample).key());
}

}  // namespace cnrg
