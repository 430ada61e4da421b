#include "report/setting.hpp"

#include "core/json.hpp"
#include "core/text.hpp"
#include "report/svg.hpp"
#include "report/table_format.hpp"

namespace cnrg {

const Factors& every_factor() {
  static const Factors factors = [] {
    Factors all = grammar_factors({Factor::dataset});
    all.push_back(Factor::model);
    return all;
  }();
  return factors;
}

const Axis* axis_of(Factor factor) {
  return factor == Factor::dataset || factor == Factor::model
             ? nullptr
             : &axes()[static_cast<int>(factor) - 1];
}

Setting setting_of(const Row& row) {
  Setting setting;
  for (std::size_t i = 0; i < setting.levels.size(); ++i) setting.levels[i] = exact_text(row[i]);
  return setting;
}

Factors grammar_factors(Factors before) {
  for (std::size_t i = 1; i <= axis_count; ++i) before.push_back(static_cast<Factor>(i));
  return before;
}

Setting Setting::with(Factor factor, std::string level) const {
  Setting changed = *this;
  changed.levels[static_cast<int>(factor)] = std::move(level);
  return changed;
}

std::string setting_text(const Setting& setting, const Factors& factors) {
  std::vector<std::string> parts;
  for (const Factor factor : factors) {
    const std::string& level = setting[factor];
    if (level.empty()) continue;
    const Axis* axis = axis_of(factor);
    // A clusterer and a policy are both called "random".
    parts.push_back(axis == nullptr     ? level
                    : level == "random" ? std::string(axis->column) + ' ' + level
                                        : std::string(axis->prefix) + level);
  }
  return join(parts, ", ");
}

std::string setting_attribute(const Setting& setting) {
  std::vector<std::string> items;
  for (const Factor factor : every_factor()) {
    const std::string& level = setting[factor];
    items.push_back(level.empty() ? "null"
                    : axis_of(factor) != nullptr && axis_of(factor)->is_number()
                        ? level
                        : json_string(level));
  }
  return data_attribute("setting", '[' + join(items, ",") + ']');
}

}  // namespace cnrg
