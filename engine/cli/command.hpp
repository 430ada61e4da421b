#pragma once

// A command is plain data, so that one file alone needs CLI11's templates, and the help and the
// shell completion come from the same table.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cnrg {

enum ExitStatus : int { exit_done = 0, exit_failed = 1, exit_bad_input = 2 };

/// What the user typed, by parameter name.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::vector<std::string>, std::less<>> values)
      : values_(std::move(values)) {}

  bool has(std::string_view name) const { return values_.contains(name); }

  /// The last value given.
  std::string text(std::string_view name, std::string_view fallback = "") const;
  std::vector<std::string> all(std::string_view name) const;
  /// The values of all other parameters.
  std::vector<std::string> all_but(std::string_view name) const;
  /// All the values, each split at its commas.
  std::vector<std::string> list(std::string_view name) const;
  /// Throws `InputError` unless it is a whole number in range.
  std::optional<std::int64_t> integer(std::string_view name, std::int64_t least,
                                      std::int64_t most) const;
  /// Throws `InputError` unless it says true or false.
  std::optional<bool> flag(std::string_view name) const;

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

struct Parameter {
  enum class Count : std::uint8_t { optional, required, any, at_least_one };

  /// "--db" for an option, "SPEC" for a positional argument.
  std::string name;
  /// What an option takes, such as "FILE"; empty for a switch.
  std::string value;
  std::string help;
  Count count = Count::optional;
  /// The words that it takes, for the help and for completion.
  std::vector<std::string> choices{};

  bool is_option() const { return name.starts_with('-'); }
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Parameter> parameters;
  int (*run)(const Arguments& arguments);
};

/// In the order of the help.
std::vector<Command> commands();

Command init_command();
Command run_command();
Command plan_command();
Command status_command();
Command summary_command();
Command sql_command();
Command report_command();
Command export_command();
Command verify_command();
Command merge_command();
Command drop_command();
Command submit_command();
Command info_command();
Command extract_command();
Command generate_command();
Command compare_command();
Command rules_command();
Command datasets_command();
Command schema_command();
Command completion_command();

}  // namespace cnrg
