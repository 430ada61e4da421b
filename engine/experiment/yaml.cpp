#include "experiment/yaml.hpp"

#include <fmt/format.h>

#include "core/names.hpp"
#include "core/text.hpp"

namespace cnrg {

std::span<const Yaml> Yaml::items() const { return children ? *children : std::span<const Yaml>(); }

std::span<const Yaml> Yaml::as_list() const {
  return kind == Kind::list ? items() : std::span(this, 1);
}

const std::string& Yaml::as_text(std::string_view what) const {
  if (kind == Kind::nothing || (kind == Kind::scalar && text.empty())) {
    fail(fmt::format("{} is missing; give a value or remove the line", what));
  }
  if (kind != Kind::scalar) {
    fail(fmt::format("{} must be a single value, not a {}", what,
                     kind == Kind::list ? "list" : "mapping"));
  }
  return text;
}

std::int64_t Yaml::as_integer(std::string_view what, std::int64_t least, std::int64_t most) const {
  std::string_view digits = as_text(what);
  if (digits.ends_with(".0")) digits.remove_suffix(2);  // as a script may write it
  const auto value = parse_integer(digits);
  if (!value || *value < least || *value > most) {
    fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, least,
                     with_commas(most), in_quotes(text)));
  }
  return *value;
}

bool Yaml::as_flag(std::string_view what) const {
  if (const auto flag = parse_flag(as_text(what))) return *flag;
  fail(fmt::format("{} must be true or false, not {}", what, in_quotes(text)));
}

std::span<const Yaml> Yaml::as_mapping(std::string_view what) const {
  if (kind != Kind::mapping) fail(fmt::format("{} must be a mapping, written `key: value`", what));
  return items();
}

const Yaml* Yaml::find(std::string_view name) const {
  for (const Yaml& item : items()) {
    if (plain_name(item.key) == name) return &item;
  }
  return nullptr;
}

std::string Yaml::known_key(std::span<const std::string> known) const {
  try {
    return choose_name("key", key, known);
  } catch (const InputError& error) {
    throw LocatedError(file, key_line, error.what());
  }
}

}  // namespace cnrg
