#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/spec_values.hpp"
#include "method/outside.hpp"

namespace cnrg {
namespace {

ModelChoice read_command(const Yaml& value, const std::filesystem::path& folder) {
  for (const Yaml& item : value.items())
    item.known_key(std::vector<std::string>{"label", "command", "keeps_nodes", "generation"});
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
  const Yaml* keeps = value.find("keeps_nodes");
  return words.locate([&] {
    return outside_model("", command, folder, keeps != nullptr && keeps->as_flag("keeps_nodes"));
  });
}

/// The values of a list, or of a whole option's range such as `1..20`. Empty for a lone value.
std::vector<std::string> swept_values(const Yaml& item, const Option& option) {
  std::vector<std::string> values;
  if (item.kind == Yaml::Kind::list && item.items().empty())
    item.fail(fmt::format("{} is empty; list at least one value", option.name));
  for (const Yaml& value : item.as_list()) {
    const std::string& text = value.as_text(option.name);
    if (option.kind == Option::Kind::whole && text.find("..") != std::string::npos) {
      for (const std::uint32_t number :
           read_numbers(value, option.name, std::llround(option.least), std::llround(option.most)))
        values.push_back(std::to_string(number));
    } else if (item.kind == Yaml::Kind::list) {
      values.push_back(text);
    }
    if (values.size() > list_limit) item.fail(too_long(option.name));
  }
  return values;
}

/// Each of the choices with each of the option's values. A label gains `,option=value`.
std::vector<ModelChoice> with_option(std::vector<ModelChoice> choices, const Yaml& item,
                                     const Option& option) {
  const std::vector<std::string> values = swept_values(item, option);
  if (values.empty()) {
    for (ModelChoice& choice : choices) choice.set(option.name, item.text);
    return choices;
  }
  if (choices.size() * values.size() > list_limit) item.fail(too_long("this sweep"));
  std::vector<ModelChoice> swept;
  for (const ModelChoice& before : choices) {
    for (const std::string& value : values) {
      ModelChoice& choice = swept.emplace_back(before);
      choice.set(option.name, value);
      const std::optional<bool> on = parse_flag(value);
      choice.label += on ? fmt::format(",{}={}", option.name, *on)
                         : fmt::format(",{}={}", option.name, choice.settings[option]);
    }
  }
  return swept;
}

}  // namespace

std::vector<ModelChoice> read_model_choices(const Yaml& value,
                                            const std::filesystem::path& folder) {
  const Yaml* name = &value;
  if (value.kind == Yaml::Kind::mapping)
    name = value.find("name") != nullptr ? value.find("name") : value.find("model");
  const bool outside = value.find("command") != nullptr;
  if (name == nullptr && !outside)
    value.fail("a model needs a `name`, as in {name: cnrg, label: tight, size_tolerance: 0.01}");
  std::vector<ModelChoice> choices{outside ? read_command(value, folder) : name->locate([&] {
    return choose_model(name->as_text("a model"));
  })};

  std::vector<Option> options = options_of(choices[0].generator);
  if (!outside) {
    std::vector<std::string> keys = names_of<Option>(options);
    keys.insert(keys.end(), {plain_name(name->key), "label"});
    for (const Yaml& item : value.items()) item.known_key(keys);
  }

  const std::string own_name = std::exchange(choices[0].label, "");
  const std::string label =
      value.find("label") != nullptr ? read_label(*value.find("label"), "label") : own_name;
  std::ranges::sort(options, {}, &Option::name);  // so that the order of the keys changes no label
  for (const Option& option : options) {
    if (const Yaml* item = value.find(option.name))
      choices = item->locate([&] { return with_option(std::move(choices), *item, option); });
  }
  for (ModelChoice& choice : choices)
    choice.label =
        choice.label.empty() ? label : fmt::format("{}[{}]", label, choice.label.substr(1));
  return choices;
}

}  // namespace cnrg
