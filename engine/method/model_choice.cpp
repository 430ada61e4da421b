#include "method/model_choice.hpp"
#include "core/names.hpp"

namespace cnrg {

std::vector<Option> options_of(const Generator& generator) {
  std::vector<Option> options(generator.options.begin(), generator.options.end());
  options.push_back(generation_option);
  return options;
}

void ModelChoice::set(std::string_view option, std::string_view value) {
  settings.set(find_named<Option>(options_of(generator), "option", option), value);
  if (generation() > 1 && scale() != 1)
    throw InputError("scale and generation cannot be combined: the size would change at each step");
}

std::string_view ModelChoice::option_needing_source() const {
  for (const Option& option : generator.options) {
    if (option.bears == Option::Bears::on_draw_with_source && settings.changes(option))
      return option.name;
  }
  return "";
}

void ModelChoice::add_to(KeyBuilder& key, bool fit_only) const {
  Settings bearing = settings;
  bearing.reset(generation_option);  // a chain of parents tells the generations apart
  for (const Option& option : generator.options) {
    if (fit_only && option.bears != Option::Bears::on_fit) bearing.reset(option);
  }
  bearing.add_to(key.add(generator.name));
  if (content) key.add(*content);
}

bool ModelChoice::operator==(const ModelChoice& other) const {
  return label == other.label && generator.name == other.generator.name &&
         generator.nodes == other.generator.nodes && settings == other.settings &&
         content == other.content;
}

ModelChoice choose_model(std::string_view name) {
  const Generator& generator = find_generator(name);
  return {std::string(generator.name), generator};
}

}  // namespace cnrg
