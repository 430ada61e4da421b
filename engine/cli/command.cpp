#include "cli/command.hpp"

#include "core/text.hpp"
#include "method/axes.hpp"

namespace cnrg {

std::vector<Command> commands() {
  return {
      init_command(),    run_command(),      plan_command(),     status_command(),
      summary_command(), sql_command(),      report_command(),   export_command(),
      verify_command(),  merge_command(),    drop_command(),     submit_command(),
      info_command(),    extract_command(),  generate_command(), compare_command(),
      rules_command(),   datasets_command(), schema_command(),   completion_command(),
  };
}

std::vector<std::string> Arguments::all(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::vector<std::string> Arguments::all_but(std::string_view name) const {
  std::vector<std::string> words;
  for (const auto& [other, values] : values_) {
    if (other != name) words.insert(words.end(), values.begin(), values.end());
  }
  return words;
}

std::optional<bool> Arguments::flag(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  return checked_flag(name, text(name));
}

std::string Arguments::text(std::string_view name, std::string_view fallback) const {
  return has(name) ? all(name).back() : std::string(fallback);
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  std::vector<std::string> words;
  for (const std::string& value : all(name)) {
    for (const std::string_view word : split(value, ',')) words.emplace_back(word);
  }
  return words;
}

std::optional<std::int64_t> Arguments::integer(std::string_view name, std::int64_t least,
                                               std::int64_t most) const {
  if (!has(name)) return std::nullopt;
  return checked_integer(name, text(name), least, most);
}

}  // namespace cnrg
