
#include "core/names.hpp"
#include "experiment/spec_values.hpp"
#include "method/outside.hpp"

namespace cnrg {
namespace {

ModelChoice read_command(const Yaml& value, const std::filesystem::path& folder) {
  for (const Yaml& item : value.items())
    item.known_key(std::vector<std::string>{"label", "command"});
  const Yaml& words = *value.find("command");
  if (value.find("label") == nullptr)
    value.fail("a command needs a `label`, which names it in the results");
  if (words.kind != Yaml::Kind::list || words.items().empty()) {
    words.fail(
        R"(a command runs without a shell, so it is a list, as in [python3, gen.py, "{input}", "{output}"])");
  }
  std::vector<std::string> command;
  for (const Yaml& item : words.items()) {
    if (item.kind == Yaml::Kind::mapping)
      item.fail(R"(put "{input}", "{output}" and "{seed}" in quotes)");
    command.push_back(item.as_text("a word of the command"));
  }
  return words.locate(
      [&] { return outside_model(read_label(*value.find("label"), "label"), command, folder); });
}

}  // namespace

ModelChoice read_model_choice(const Yaml& value, const std::filesystem::path& folder) {
  if (value.find("command") != nullptr) return read_command(value, folder);
  const Yaml* name = &value;
  if (value.kind == Yaml::Kind::mapping)
    name = value.find("name") != nullptr ? value.find("name") : value.find("model");
  if (name == nullptr)
    value.fail("a model needs a `name`, as in {name: cnrg, label: tight, size_tolerance: 0.01}");
  ModelChoice choice = name->locate([&] { return choose_model(name->as_text("a model")); });
  const auto options = choice.generator.options;
  std::vector<std::string> keys = names_of(options);
  keys.insert(keys.end(), {plain_name(name->key), "label"});
  for (const Yaml& item : value.items()) {
    const std::string key = item.known_key(keys);
    if (key == "label") {
      choice.label = read_label(item, key);
    } else if (&item != name) {
      item.locate(
          [&] { choice.settings.set(find_named(options, "option", key), item.as_text(key)); });
    }
  }
  return choice;
}

}  // namespace cnrg
