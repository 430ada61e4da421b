#pragma once

// What the commands share in reading their arguments and printing.

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "core/error.hpp"
#include "experiment/plan.hpp"
#include "report/table_format.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// A result, on standard output.
void print(std::string_view text);

/// A line on standard error.
void tell(const std::string& line);

/// Tells what was skipped, merged or dropped in reading a graph.
void tell_notes(std::string_view name, const std::vector<std::string>& notes);

/// Named values, printed as one flat JSON object under --json and as aligned lines otherwise.
class Facts {
 public:
  void add(std::string_view name, Value value) { facts_.emplace_back(name, std::move(value)); }
  void add_count(std::string_view name, std::uint64_t count) {
    add(name, static_cast<std::int64_t>(count));
  }
  /// Tells the reason for each that is undefined or in doubt.
  void add(const Scores& scores);

  std::string json() const;
  void print(const Arguments& arguments) const;

 private:
  std::vector<std::pair<std::string, Value>> facts_;
};

Parameter spec_parameter();
Parameter database_parameter();
Parameter database_option();
Parameter experiment_option();
Parameter data_option();
Parameter jobs_option();
Parameter json_option();
Parameter format_option();
Parameter seed_option();
Parameter retry_option();
Parameter commands_option();

/// Throws `InputError` if the spec has a command and the user has not allowed commands.
void check_commands_allowed(const Arguments& arguments, const Spec& spec);

std::size_t thread_count(const Arguments& arguments);
std::uint64_t seed_from(const Arguments& arguments);

/// --db, or else results/NAME.db with `suffix` before the extension.
std::filesystem::path database_from(const Arguments& arguments, const Spec& spec,
                                    std::string_view suffix = "");

/// SPEC, whose missing graphs come from its database or from --reuse.
Spec spec_from(const Arguments& arguments);
Plan plan_from(const Arguments& arguments, Spec spec, const Cancel& cancel = {});

/// --experiment, or nothing for all. Throws `InputError` if the database has none of that name.
std::string experiment_from(const Arguments& arguments, Connection& db);

/// Throws `InputError` if `output` is a database, or a file that the other arguments name.
void check_output(const Arguments& arguments, const std::filesystem::path& output);

/// --output, so checked.
std::filesystem::path output_from(const Arguments& arguments);

}  // namespace cnrg
