#include "report/model_traits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "report/table_format.hpp"
#include "store/statistics.hpp"

namespace cnrg {
namespace {

constexpr std::size_t most_featured = 16;

using OptionValues = std::map<std::string, double>;

void feature_ends_of_sweeps(Models& models) {
  for (const auto& [option, sweeps] : find_sweeps(models)) {
    for (const Sweep& sweep : sweeps) {
      const auto [least, most] =
          std::ranges::minmax_element(sweep.values, {}, [](const auto& one) { return one.second; });
      for (const auto& [label, value] : sweep.values)
        models[label].featured &= value == least->second || value == most->second;
    }
  }
}

/// The sweeps of one option of one model are told apart by the other options in which they differ.
void add_sweeps(std::vector<Sweep>& sweeps, const std::string& model,
                const std::map<OptionValues, OptionValues>& by_others) {
  for (const auto& [others, values] : by_others) {
    std::vector<std::string> own;
    for (const auto& option : others) {
      if (std::ranges::any_of(by_others, [&](const auto& sweep) {
            return std::ranges::count(sweep.first, option) == 0;
          }))
        own.push_back(fmt::format("{}={}", option.first, option.second));
    }
    sweeps.push_back({own.empty() ? model : model + '[' + join(own, ",") + ']', values});
  }
}

}  // namespace

double ModelTraits::scale() const {
  const auto found = options.find(std::string(scale_option.name));
  return found == options.end() ? 1 : found->second;
}

bool ModelTraits::steered_to(std::string_view output) const {
  if (generator == nullptr) return false;
  const auto is_aim = [&](std::string_view name) {
    return std::ranges::count(generator->steered_by, name) > 0;
  };
  return is_aim(output) || std::ranges::any_of(metrics(), [&](const Metric& metric) {
           return is_aim(metric.name) &&
                  std::ranges::count(metric.outputs, output, &Output::name) > 0;
         });
}

Models read_models(const Overview& overview) {
  Models models;
  for (const Row& row : overview.models.rows) {
    const auto found = std::ranges::find(generators(), exact_text(row[1]), &Generator::name);
    models[exact_text(row[0])] = {found == generators().end() ? nullptr : &*found,
                                  number_in(row[2]).value_or(0) != 0};
  }
  for (const Row& row : overview.options.rows) {
    if (const auto value = number_in(row[2]))
      models[exact_text(row[0])].options[exact_text(row[1])] = *value;
  }
  if (models.size() > most_featured) feature_ends_of_sweeps(models);
  return models;
}

std::string_view label_stem(std::string_view label) {
  return label.ends_with(']') ? label.substr(0, label.rfind('[')) : label;
}

std::map<std::string, std::vector<Sweep>> find_sweeps(const Models& models) {
  // By option and model, then by the other options, then by label.
  std::map<std::pair<std::string, std::string>, std::map<OptionValues, OptionValues>> families;
  for (const auto& [label, model] : models) {
    const std::string name(model.generator != nullptr ? model.generator->name : label_stem(label));
    for (const auto& [option, value] : model.options) {
      OptionValues others = model.options;
      others.erase(option);
      families[{option, name}][others][label] = value;
    }
  }
  std::map<std::string, std::vector<Sweep>> sweeps;
  for (auto& [key, by_others] : families) {
    std::erase_if(by_others, [](const auto& family) {
      std::set<double> values;
      for (const auto& [label, value] : family.second) values.insert(value);
      return values.size() < 2;
    });
    if (!by_others.empty()) add_sweeps(sweeps[key.first], key.second, by_others);
  }
  return sweeps;
}

}  // namespace cnrg
