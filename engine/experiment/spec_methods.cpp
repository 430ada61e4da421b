// The models, clusterers and metrics of a spec: by name, with options, or as programs.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/paths.hpp"
#include "experiment/spec_values.hpp"
#include "method/outside.hpp"

namespace cnrg {
namespace {

const std::string& needed_label(const Yaml& value, std::string_view kind) {
  if (value.find("label") == nullptr)
    value.fail(fmt::format("a {} needs a `label`, which names it in the results", kind));
  return read_label(*value.find("label"), "label");
}

/// `keys` are those allowed beside `label` and `command`, and `marks` are for messages.
Program read_program(const Yaml& value, const std::filesystem::path& folder,
                     std::vector<std::string> keys = {},
                     std::string_view marks = R"("{input}", "{output}")") {
  keys.insert(keys.begin(), {"label", "command"});
  for (const Yaml& item : value.items()) item.known_key(keys);
  const Yaml& words = *value.find("command");
  needed_label(value, "command");
  if (words.kind != Yaml::Kind::list || words.items().empty()) {
    words.fail(fmt::format(
        "a command runs without a shell, so it is a list, as in [python3, mine.py, {}]", marks));
  }
  Program program{{}, folder};
  for (const Yaml& item : words.items()) {
    if (item.kind == Yaml::Kind::mapping)
      item.fail(fmt::format(R"(put {} and "{{seed}}" in quotes)", marks));
    program.words.push_back(item.as_text("a word of the command"));
  }
  return program;
}

ModelChoice read_command(const Yaml& value, const std::filesystem::path& folder) {
  const Program program = read_program(value, folder, {"keeps_nodes", "generation"});
  const Yaml* keeps = value.find("keeps_nodes");
  return value.find("command")->locate(
      [&] { return outside_model(program, keeps != nullptr && keeps->as_flag("keeps_nodes")); });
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
template <class Choice>
std::vector<Choice> with_option(std::vector<Choice> choices, const Yaml& item,
                                const Option& option) {
  const std::vector<std::string> values = swept_values(item, option);
  if (values.empty()) {
    for (Choice& choice : choices) choice.set(option.name, item.text);
    return choices;
  }
  if (choices.size() * values.size() > list_limit) item.fail(too_long("this sweep"));
  std::vector<Choice> swept;
  for (const Choice& before : choices) {
    for (const std::string& value : values) {
      Choice& choice = swept.emplace_back(before);
      choice.set(option.name, value);
      const std::optional<bool> on = parse_flag(value);
      choice.label += on ? fmt::format(",{}={}", option.name, *on)
                         : fmt::format(",{}={}", option.name, choice.settings[option]);
    }
  }
  return swept;
}

/// `start` with the options that the mapping sets. The labels show those that are swept.
template <class Choice>
std::vector<Choice> with_options(Choice start, const Yaml& value, std::vector<Option> options) {
  const std::string own_name = std::exchange(start.label, "");
  const std::string label =
      value.find("label") != nullptr ? read_label(*value.find("label"), "label") : own_name;
  std::vector<Choice> choices{std::move(start)};
  std::ranges::sort(options, {}, &Option::name);  // so that the order of the keys changes no label
  for (const Option& option : options) {
    if (const Yaml* item = value.find(option.name))
      choices = item->locate([&] { return with_option(std::move(choices), *item, option); });
  }
  for (Choice& choice : choices)
    choice.label =
        choice.label.empty() ? label : fmt::format("{}[{}]", label, choice.label.substr(1));
  return choices;
}

void check_option_keys(const Yaml& value, const Yaml& name, std::span<const Option> options) {
  std::vector<std::string> keys = names_of(options);
  keys.insert(keys.end(), {plain_name(name.key), "label"});
  for (const Yaml& item : value.items()) item.known_key(keys);
}

ClustererChoice read_one_clusterer(const Yaml& value, const std::filesystem::path& folder) {
  if (const Yaml* words = value.find("command"))
    return words->locate([&] { return outside_clusterer(read_program(value, folder)); });
  if (const Yaml* file = value.find("partition")) {
    for (const Yaml& item : value.items())
      item.known_key(std::vector<std::string>{"label", "partition"});
    return partition_clusterer(needed_label(value, "partition"),
                               folder / with_home(read_label(*file, "partition")));
  }
  const Yaml* name = value.kind == Yaml::Kind::mapping ? value.find("name") : &value;
  if (name == nullptr)
    value.fail(
        "a clusterer needs a `name`, a `partition` or a `command`, as in {name: leiden, "
        "resolution: 2}");
  ClustererChoice choice =
      name->locate([&] { return choose_clusterer(name->as_text("clusterer")); });
  check_option_keys(value, *name, choice.clusterer.options);
  return choice;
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
  const ModelChoice choice =
      outside ? read_command(value, folder)
              : name->locate([&] { return choose_model(name->as_text("a model")); });
  if (!outside) check_option_keys(value, *name, options_of(choice.generator));
  return with_options(choice, value, options_of(choice.generator));
}

std::vector<ClustererChoice> read_clusterer_choices(const Yaml& value,
                                                    const std::filesystem::path& folder) {
  const ClustererChoice start = read_one_clusterer(value, folder);
  std::vector<ClustererChoice> choices =
      with_options(start, value, {start.clusterer.options.begin(), start.clusterer.options.end()});
  // A grammar file has only the label to say how it was made, so a clusterer's name must mean it.
  for (ClustererChoice& choice : choices) {
    const std::string stem = plain_name(choice.label.substr(0, choice.label.find('[')));
    if (std::ranges::count(clusterers(), stem, &Clusterer::name) == 0) continue;
    if (stem != choice.clusterer.name)
      value.fail(in_quotes(stem) + " is a built-in clusterer; choose another `label`");
    if (choice.label == stem || choose_clusterer(choice.label).settings != choice.settings)
      choice.label = telling_label(choice);
  }
  return choices;
}

std::shared_ptr<const OutsideMetric> read_outside_metric(const Yaml& value,
                                                         const std::filesystem::path& folder) {
  if (value.find("command") == nullptr)
    value.fail(
        R"(a metric is a name, or a program, as in {label: mine, command: [python3, mine.py, "{source}", "{sample}"]})");
  Program program = read_program(value, folder, {}, R"("{source}", "{sample}")");
  return std::make_shared<OutsideMetric>(needed_label(value, "command"), std::move(program));
}

}  // namespace cnrg
