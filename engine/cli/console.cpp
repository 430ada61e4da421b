#include "cli/console.hpp"

#include <fmt/format.h>

#include <cstdio>

#include "core/files.hpp"
#include "core/json.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/catalog.hpp"
#include "run/resources.hpp"
#include "run/stored_sources.hpp"
#include "store/selection.hpp"

namespace cnrg {

namespace {

Recall recall_from(const Arguments& arguments) {
  return stored_sources([&](const Spec& spec) {
    return std::vector<std::filesystem::path>{database_from(arguments, spec),
                                              arguments.text("--reuse")};
  });
}

}  // namespace

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

void tell(const std::string& line) {
  std::fflush(stdout);
  std::fputs((line + '\n').c_str(), stderr);
}

void tell_notes(std::string_view name, const std::vector<std::string>& notes) {
  if (!notes.empty()) tell(printable(fmt::format("{}: {}", name, join(notes, "; "))));
}

void Facts::add(const Scores& scores) {
  for (const auto& [name, value, reason] : scores) {
    add(name, value ? Value(*value) : Value());
    if (!reason.empty()) tell(fmt::format("{}{}: {}", name, value ? "" : " is undefined", reason));
  }
}

std::string Facts::json() const {
  std::vector<std::string> members;
  for (const auto& [name, value] : facts_)
    members.push_back(json_string(name) + ": " + json_value(value));
  return '{' + join(members, ", ") + '}';
}

void Facts::print(const Arguments& arguments) const {
  if (arguments.has("--json")) return cnrg::print(json() + '\n');
  std::size_t width = 0;
  for (const auto& [name, value] : facts_) width = std::max(width, name.size());
  for (const auto& [name, value] : facts_) {
    const double* number = std::get_if<double>(&value);
    std::string text = is_null(value) ? "-" : printable(exact_text(value));
    if (number != nullptr && text.find('.') != std::string::npos) {
      text =
          std::abs(*number) < 1e5 ? fmt::format("{:.7g}", *number) : fmt::format("{:.1f}", *number);
    }
    cnrg::print(fmt::format("{:<{}}  {}\n", name, width, text));
  }
}

Parameter spec_parameter() {
  return {"SPEC", "", "The experiment's YAML file", Parameter::Count::required};
}
Parameter database_parameter() {
  return {"DB", "", "A database that `cnrg run` wrote", Parameter::Count::required};
}
Parameter database_option() { return {"--db", "FILE", "The database (default: results/NAME.db)"}; }
Parameter experiment_option() { return {"--experiment", "NAME", "Only this experiment"}; }
Parameter data_option() {
  return {"--data", "DIR",
          "Where to look first for the catalog's graphs, and last for other files"};
}
Parameter jobs_option() {
  return {"--jobs", "N", "Threads (default: the CPUs this process may use)"};
}
Parameter json_option() { return {"--json", "", "Print one JSON object"}; }
Parameter seed_option() { return {"--seed", "N", "The seed (default: 1)"}; }
Parameter retry_option() { return {"--retry-failed", "", "Try the jobs that failed before again"}; }

Parameter commands_option() {
  return {"--allow-commands", "", "Let the spec run the outside programs that it names"};
}

void check_commands_allowed(const Arguments& arguments, const Spec& spec) {
  if (!arguments.has("--allow-commands")) refuse_commands(spec, "--allow-commands");
}

Parameter format_option() {
  return {"--format", "NAME", "How to print", Parameter::Count::optional,
          names_of(table_formats())};
}

std::size_t thread_count(const Arguments& arguments) {
  const auto given = arguments.integer("--jobs", 1, thread_limit);
  return given ? static_cast<std::size_t>(*given) : default_thread_count();
}

std::uint64_t seed_from(const Arguments& arguments) {
  return arguments.integer("--seed", 0, seed_limit).value_or(1);
}

std::filesystem::path database_from(const Arguments& arguments, const Spec& spec,
                                    std::string_view suffix) {
  return arguments.text("--db", default_database(spec, suffix).string());
}

Spec spec_from(const Arguments& arguments) {
  return read_spec(arguments.text("SPEC"), arguments.text("--origin"), recall_from(arguments));
}

Plan plan_from(const Arguments& arguments, Spec spec, const Cancel& cancel) {
  return {std::move(spec), arguments.text("--data"), cancel, recall_from(arguments)};
}

std::string experiment_from(const Arguments& arguments, Connection& db) {
  if (arguments.has("--experiment")) check_experiment(db, arguments.text("--experiment"));
  return arguments.text("--experiment");
}

void check_output(const Arguments& arguments, const std::filesystem::path& output) {
  std::error_code error;
  if (std::filesystem::is_regular_file(output, error)) {
    for (const std::string& word : arguments.all_but("--output")) {
      std::vector<std::filesystem::path> inputs{word == "-" ? "/dev/stdin" : word};
      if (const CatalogEntry* entry = catalog_entry(word))
        inputs.push_back(file_of({entry->name}, arguments.text("--data")));
      for (const std::filesystem::path& input : inputs) {
        if (!std::filesystem::equivalent(output, input, error)) continue;
        throw InputError(output.string() +
                         ": this is the input, and would be lost; write to another file");
      }
    }
  }
  check_not_database(output);
}

std::filesystem::path output_from(const Arguments& arguments) {
  check_output(arguments, arguments.text("--output"));
  return arguments.text("--output");
}

}  // namespace cnrg
