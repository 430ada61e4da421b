#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdio>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "core/cancel.hpp"
#include "core/files.hpp"
#include "core/names.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "core/version.hpp"
#include "run/resources.hpp"

namespace cnrg {
namespace {

using Count = Parameter::Count;

void declare(CLI::App& app, const Parameter& parameter) {
  const std::string help =
      parameter.help + (parameter.choices.empty() ? "" : ": " + join(parameter.choices, ", "));
  if (parameter.is_option() && parameter.value.empty()) {
    app.add_flag(parameter.name)->description(help)->disable_flag_override();
    return;
  }
  CLI::Option* option =
      app.add_option(parameter.name == "--output" ? "-o,--output" : parameter.name)
          ->description(help);
  option->required(parameter.count == Count::required || parameter.count == Count::at_least_one);
  option->option_text(parameter.is_option() ? parameter.value : " ");
  if (parameter.count == Count::any || parameter.count == Count::at_least_one) {
    option->take_all();
    if (!parameter.is_option()) option->expected(1, -1)->allow_extra_args();
  }
}

/// CLI11 would refuse a mistyped word without a suggestion.
void check_spelling(const std::vector<std::string>& words, std::span<const Command> all) {
  if (words.empty() || words[0].starts_with('-')) return;
  const Command& command = find_named(all, "command", words[0]);
  std::vector<std::string> known{"--help"};
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_option()) known.push_back(parameter.name);
  }
  for (const std::string& word : words) {
    if (word == "--") return;
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && name.find_first_of(" \n") == std::string::npos &&
        std::ranges::count(known, name) == 0) {
      throw InputError(unknown_name("option", name, known));
    }
  }
}

int dispatch(std::vector<std::string> words) {
  const std::vector<Command> all = commands();
  if (!words.empty() && words[0] == "help")
    words = words.size() > 1 ? std::vector<std::string>{words[1], "--help"}
                             : std::vector<std::string>{"--help"};
  check_spelling(words, all);

  CLI::App app("Learns graph grammars, generates graphs from them, and runs whole studies of this.",
               "cnrg");
  app.set_version_flag("--version", fmt::format("cnrg {}", version()));
  app.require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  for (const Command& command : all) {
    CLI::App& parser = *app.add_subcommand(command.name, command.summary)->group("Commands");
    parser.footer("Example:\n  " + command.example);
    for (const Parameter& parameter : command.parameters) declare(parser, parameter);
  }
  app.footer("`cnrg COMMAND --help` gives a command's options and an example.");
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw InputError(fmt::format("{}; see `cnrg {}--help`", error.what(),
                                 chosen.empty() ? "" : chosen[0]->get_name() + " "));
  }
  if (app.get_subcommands().empty()) {
    tell(app.help());
    return exit_bad_input;
  }
  const CLI::App& parser = *app.get_subcommands()[0];
  const Command& command = find_named<Command>(all, "command", parser.get_name());
  std::map<std::string, std::vector<std::string>, std::less<>> values;
  for (const Parameter& parameter : command.parameters) {
    const CLI::Option& option = *parser.get_option(parameter.name);
    if (option.count() == 0) continue;
    if (std::ranges::count(option.results(), "") > 0)
      throw InputError(parameter.name + " is empty; give it a value");
    values[parameter.name] = option.results();
  }
  const Arguments arguments(std::move(values));
  int status = exit_done;
  with_threads(thread_count(arguments), [&] { status = command.run(arguments); });
  return status;
}

}  // namespace
}  // namespace cnrg

int main(int argc, char** argv) {
  using namespace cnrg;
  std::signal(SIGCHLD, SIG_DFL);  // inherited as ignored, it would hide how our programs end
  try {
    const int status = dispatch({argv + 1, argv + argc});
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw std::runtime_error("cannot write the output: " + system_reason());
    return status;
  } catch (const InputError& error) {
    tell(error.what());
    return exit_bad_input;
  } catch (const Cancelled&) {
    tell("stopped; nothing finished was lost, and the same command goes on from here");
    return 128 + stop_signal();
  } catch (const std::bad_alloc&) {
    tell("ran out of memory");
  } catch (const std::exception& error) {
    tell(error.what());
  }
  return stop_signal() != 0 ? 128 + stop_signal() : exit_failed;
}
