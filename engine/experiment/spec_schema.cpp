// Every key and name appears twice: in its plain spelling, which editors offer, and as a pattern
// for the other spellings that a spec may use.

#include "experiment/spec_schema.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/catalog.hpp"
#include "experiment/spec_values.hpp"
#include "io/formats.hpp"
#include "metrics/sizes.hpp"

namespace cnrg {
namespace {

using Schema = nlohmann::ordered_json;
using Names = std::vector<std::string>;

struct Property {
  std::string name;
  std::string summary;
  Schema value;
};
using Properties = std::vector<Property>;

/// Matches the names in any letter case, and with `-` for `_`.
std::string any_spelling(const Names& names) {
  std::string pattern;
  for (const char c : join(names, "|")) {
    if (c >= 'a' && c <= 'z') {
      pattern += {'[', c, static_cast<char>(c - 'a' + 'A'), ']'};
    } else {
      pattern += c == '_' ? "[_-]" : c == '$' ? "[$]" : std::string(1, c);
    }
  }
  return "^(" + pattern + ")$";
}

Schema any_of(const std::vector<Schema>& choices) { return {{"anyOf", choices}}; }
Schema defined(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }
Schema text_like(const std::string& pattern) { return {{"type", "string"}, {"pattern", pattern}}; }

/// To the program every scalar is text, so a label may be `7` or `no`.
Schema any_text() { return {{"type", {"string", "number", "boolean"}}, {"minLength", 1}}; }

Schema one_name_of(const Names& names) {
  if (names.empty()) return false;
  return any_of({{{"enum", names}}, text_like(any_spelling(names))});
}

Schema number_in(const char* type, const Schema& least, const Schema& most, const char* as_text) {
  return {{"type", {type, "string"}}, {"minimum", least}, {"maximum", most}, {"pattern", as_text}};
}

Schema whole_in(std::int64_t least, std::int64_t most) {
  return number_in("integer", least, most, "^[0-9]+$");
}

Schema one_or_list(const Schema& item, int least_items = 1) {
  return any_of({item, {{"type", "array"}, {"items", item}, {"minItems", least_items}}});
}

Schema ranges_in(std::int64_t least, std::int64_t most, int least_items) {
  return one_or_list(number_in("integer", least, most, R"(^[0-9]+( *(\.\.|-) *[0-9]+)?$)"),
                     least_items);
}

/// As `required`, but content with any of the keys in any spelling.
Schema has_key(const Names& keys) {
  return {{"not", {{"propertyNames", {{"not", {{"pattern", any_spelling(keys)}}}}}}}};
}

Schema any_flag() {
  return any_of({{{"type", "boolean"}},
                 text_like(any_spelling({"true", "false", "yes", "no", "on", "off"}))});
}

Property property_of(const Option& option) {
  const Schema number =
      option.kind == Option::Kind::real
          ? number_in("number", option.least, option.most, "^[-+.0-9eE]+ *%?$")
          : number_in("integer", option.least, option.most, R"(^[0-9]+( *\.\. *[0-9]+)?$)");
  return {std::string(option.name),
          fmt::format("{} (default: {}); a list sweeps it", option.summary, option.fallback),
          one_or_list(option.is_switch() ? any_of({number, any_flag()}) : number)};
}

class SchemaBuilder {
 public:
  Schema build() && {
    define_values();
    define_dataset();
    define_models();
    define_clusterers();
    define_exclusion();
    define_spec();
    return {{"$schema", "http://json-schema.org/draft-07/schema#"},
            {"title", "cnrg experiment"},
            {"$comment", "Written by `cnrg schema`."},
            {"allOf", Schema::array({defined("spec")})},
            {"definitions", definitions_}};
  }

 private:
  Schema define_mapping(const std::string& name, const Properties& properties,
                        const std::vector<Schema>& conditions = {}) {
    Schema mapping{{"type", "object"}, {"additionalProperties", false}};
    for (const auto& [key, summary, value] : properties) {
      Schema& property = mapping["properties"][key] = {{"description", summary}};
      property.update(value);
      mapping["patternProperties"][any_spelling({key})] = defined(name + "/properties/" + key);
    }
    if (!conditions.empty()) mapping["allOf"] = conditions;
    definitions_[name] = mapping;
    return defined(name);
  }

  void define_values() {
    for (const Axis& axis : axes()) {
      if (!axis.is_number()) definitions_[std::string(axis.column)] = one_name_of(axis.names);
    }
    definitions_["metric"] = one_name_of(names_of(metrics()));
    definitions_["stored_metric"] = one_name_of(names_of(size_outputs()));
    definitions_["summarizer"] = one_name_of(names_of(summarizers()));
    definitions_["catalog_name"] = one_name_of(names_of(catalog()));
  }

  void define_dataset() {
    const Schema text_or_name = any_of({defined("catalog_name"), any_text()});
    const Schema named_in_catalog{
        {"patternProperties", {{any_spelling({"name"}), defined("catalog_name")}}}};
    const Schema mapping = define_mapping(
        "dataset_mapping",
        {{"name", "A catalog name, or with a path, what the results call it", text_or_name},
         {"path", "The graph's file or a pattern of files, relative to the spec", any_text()},
         {"component", "What to keep of the graph (default: largest)",
          one_name_of({"largest", "all"})},
         {"format", "The file's format (default: guessed)", one_name_of(names_of(input_formats()))},
         {"header", "Whether the first row names the columns (default: guessed)", any_flag()},
         {"columns", "The two columns with an edge's ends: names, or numbers from 1",
          any_of({{{"type", "array"},
                   {"items", any_text()},
                   {"minItems", 2},
                   {"maxItems", 2},
                   {"uniqueItems", true}},
                  text_like("^[^,]+,[^,]+$")})},
         {"directed", "Keep the edges' directions (default: false)", any_flag()},
         {"bipartite", "Keep the two sides (default: false)", any_flag()},
         {"classes", "Keep the nodes' classes: a file of nodes and classes, or an attribute",
          any_text()},
         {"weights", "Keep the weights: a column, an attribute, or true for the obvious one",
          any_of({any_text(), any_flag()})}},
        {has_key({"name", "path"}), any_of({has_key({"path"}), named_in_catalog})});
    definitions_["dataset"] = any_of({text_or_name, mapping});
  }

  Schema define_model(const Generator& model) {
    const std::string name(model.name);
    Properties properties{{"name", std::string(model.summary), one_name_of({name})},
                          {"model", "The same as name", one_name_of({name})},
                          {"label", "What the results call it", any_text()}};
    for (const Option& option : options_of(model)) properties.push_back(property_of(option));
    return define_mapping("model_" + name, properties,
                          {{{"oneOf", {has_key({"name"}), has_key({"model"})}}}});
  }

  void define_models() {
    std::vector<Schema> choices{one_name_of(names_of(generators()))};
    for (const Generator& model : generators()) choices.push_back(define_model(model));
    choices.push_back(define_program(
        "command", "{input}", "output",
        {{"keeps_nodes", "Whether its node v is node v of {input} (default: false)", any_flag()},
         property_of(generation_option)}));
    definitions_["model"] = any_of(choices);
  }

  Schema define_program(const std::string& name, std::string_view mark, const std::string& needed,
                        Properties properties = {}) {
    properties.insert(properties.begin(), {"label", "What the results call it", any_text()});
    properties.push_back(
        {"command",
         fmt::format("A program and its arguments, with {}, {{{}}} and {{seed}}", mark, needed),
         {{"type", "array"},
          {"items", any_text()},
          {"contains", text_like(R"(\{)" + needed + R"(\})")}}});
    return define_mapping(name, properties, {has_key({"label"}), has_key({"command"})});
  }

  void define_clusterers() {
    const Property label{"label", "What the results call it", any_text()};
    std::vector<Schema> choices{defined("clusterer"), text_like(R"(^[A-Za-z]+\[.+=.+\]$)")};
    for (const Clusterer& clusterer : clusterers()) {
      const std::string name(clusterer.name);
      Properties properties{{"name", std::string(clusterer.summary), one_name_of({name})}, label};
      for (const Option& option : clusterer.options) properties.push_back(property_of(option));
      choices.push_back(define_mapping("clusterer_" + name, properties, {has_key({"name"})}));
    }
    choices.push_back(define_mapping("partition",
                                     {label,
                                      {"partition",
                                       "A file that gives each node's part, or parts; {dataset} in "
                                       "its path is the dataset's name",
                                       any_text()}},
                                     {has_key({"label"}), has_key({"partition"})}));
    choices.push_back(define_program("clusterer_command", "{input}", "output"));
    definitions_["any_clusterer"] = any_of(choices);
  }

  /// For a spec, or for an exclusion, which may list nothing.
  static Schema levels_of(const Axis& axis, bool excluded) {
    const int least_items = excluded ? 0 : 1;
    if (axis.stage == Stage::cluster)
      return one_or_list(
          excluded ? any_of({defined("clusterer"), any_text()}) : defined("any_clusterer"),
          least_items);
    return axis.is_number() ? ranges_in(excluded ? 1 : axis.least, count_limit, least_items)
                            : one_or_list(defined(std::string(axis.column)), least_items);
  }

  void define_exclusion() {
    const Schema numbers = ranges_in(1, count_limit, 0);
    Properties properties{
        {"dataset", "Names of this spec's datasets", one_or_list(any_text(), 0)},
        {"repeat", "Repeats, from 1", numbers},
        {"model", "Labels of this spec's models, or summarizers", one_or_list(any_text(), 0)},
        {"sample", "Samples, from 1", numbers},
        {"metric", "Metrics, or their labels",
         one_or_list(any_of({defined("metric"), any_text()}), 0)}};
    for (const Axis& axis : axes())
      properties.push_back(
          {std::string(axis.column), std::string(axis.summary), levels_of(axis, true)});
    define_mapping("exclusion", properties, {{{"minProperties", 1}}});
  }

  void define_spec() {
    Properties properties{
        {"seed", "All randomness comes from this (default: 1)", whole_in(0, seed_limit)},
        {"datasets", "Catalog names, files, or mappings", one_or_list(defined("dataset"))},
        {"repeats", "Fits of each kind for each dataset (default: 5)", whole_in(1, count_limit)},
        {"models", "What generates graphs (default: cnrg); [] only extracts",
         one_or_list(defined("model"), 0)},
        {"samples", "Graphs from each fitted model (default: 1)", whole_in(1, count_limit)},
        {"metrics", "How to score each graph (default: lambda, gcd)",
         one_or_list(any_of({defined("metric"), defined("stored_metric"),
                             define_program("metric_command", "{source}", "sample")}),
                     0)},
        {"summarizers", "Rival ways to compress (default: none)",
         one_or_list(defined("summarizer"), 0)},
        {"exclude", "Each item rules out the jobs that match it in every key",
         one_or_list(defined("exclusion"), 0)}};
    for (const Axis& axis : axes()) {
      properties.push_back({std::string(axis.spec_key),
                            fmt::format("{} (default: {})", axis.summary, axis.fallback),
                            levels_of(axis, false)});
    }
    const Schema grid = define_mapping("grid", properties);
    const Schema limits = define_mapping(
        "limits",
        {{"job_time",
          "The longest that one job may take, like 30s, 10m or 2h",
          {{"type", {"number", "string"}}, {"exclusiveMinimum", 0}, {"pattern", "^[0-9.]"}}},
         {"memory", "What the run may use, like 500MiB or 8GiB",
          text_like("^[0-9.]+ *[bkmgtBKMGT]([iI]?[bB])?$")}});
    properties.insert(
        properties.end(),
        {{"name", "Names the experiment and its database (default: the file's name)", any_text()},
         {"limits", "Bounds on time and memory", {{"allOf", Schema::array({limits})}}},
         {"grids", "Blocks that each override the keys above; the plan is their union",
          one_or_list(grid)},
         {"$schema", "Where an editor finds this schema", {{"type", "string"}}}});
    define_mapping("spec", properties, {has_key({"datasets", "grids"})});
  }

  Schema definitions_ = Schema::object();
};

}  // namespace

std::string spec_schema() { return SchemaBuilder().build().dump(1) + '\n'; }

}  // namespace cnrg
