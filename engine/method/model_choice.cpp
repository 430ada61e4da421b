#include "method/model_choice.hpp"

namespace cnrg {

std::string_view ModelChoice::option_needing_source() const {
  for (const Option& option : generator.options) {
    if (option.bears == Option::Bears::on_draw_with_source && settings.changes(option))
      return option.name;
  }
  return "";
}

void ModelChoice::add_to(KeyBuilder& key, bool fit_only) const {
  Settings bearing = settings;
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
