#include <fmt/format.h>

#include "cli/console.hpp"
#include "core/names.hpp"
#include "core/text.hpp"

namespace cnrg {
namespace {

/// Where it offers nothing, `-o default` lets bash offer file names.
constexpr std::string_view completion_script =
    R"(# Bash completion for cnrg, from `cnrg completion`.
_cnrg() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}}
  local words='' options='' operands='' head=''
  # Bash splits --option=value into three words.
  if [[ $word == = ]]; then
    word=''
  elif [[ $before == = ]]; then
    before=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  COMPREPLY=()
  if ((COMP_CWORD == 1)) || [[ ${{COMP_WORDS[1]}} == help ]]; then
    words='{} help --help --version'
  else
    case "${{COMP_WORDS[1]}} $before" in
{}    esac
    if [[ $word == -* && -n $options ]]; then
      words=$options
    elif [[ -n $operands ]]; then
      words=$operands
      compopt -o filenames 2>/dev/null
      mapfile -t COMPREPLY < <(compgen -f -- "$word")
    fi
  fi
  # The last item of a comma-separated list.
  if [[ $word == *,* ]]; then head=${{word%,*}},; fi
  mapfile -t -O "${{#COMPREPLY[@]}}" COMPREPLY < <(compgen -P "$head" -W "$words" -- "${{word##*,}}")
}}
complete -o default -F _cnrg cnrg
)";

/// A case for the value of each option, and then one for the rest of the command.
std::string completion_cases(const Command& command) {
  std::string cases;
  std::vector<std::string> options{"--help"};
  std::vector<std::string> operands;
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.is_option()) {
      operands.insert(operands.end(), parameter.choices.begin(), parameter.choices.end());
      continue;
    }
    options.push_back(parameter.name);
    if (parameter.value.empty()) continue;
    cases += fmt::format("      '{} {}'{}) words='{}' ;;\n", command.name, parameter.name,
                         parameter.name == "--output" ? " | '" + command.name + " -o'" : "",
                         join(parameter.choices, " "));
  }
  return cases + fmt::format("      '{} '*) options='{}' operands='{}' ;;\n", command.name,
                             join(options, " "), join(operands, " "));
}

int completion(const Arguments& /*arguments*/) {
  const std::vector<Command> all = commands();
  std::string cases;
  for (const Command& command : all) cases += completion_cases(command);
  print(fmt::format(completion_script, join(names_of<Command>(all), " "), cases));
  return exit_done;
}

}  // namespace

Command completion_command() {
  return {"completion",
          "Print the script for completion in bash",
          "cnrg completion > ~/.local/share/bash-completion/completions/cnrg",
          {},
          completion};
}

}  // namespace cnrg
