#include "slurm/sbatch_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "core/error.hpp"

namespace cnrg {
namespace {

struct SbatchOption {
  std::string_view name;
  char letter = 0;
  /// Those that set it, besides SBATCH_NAME.
  std::array<std::string_view, 3> variables{};
  /// What to do instead, if only the scripts may set it.
  std::string_view advice{};
  /// The word that the scripts have, which a profile may repeat.
  std::string_view ours{};
};

constexpr std::array<std::string_view, 3> memory_variables{
    "SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"};
constexpr std::string_view resumes = "leave it out, since a task resumes by being requeued";
constexpr std::string_view one_job = "leave it out, and see `cnrg submit --help`";

/// Those that are ours, or that have a letter or a variable of another name.
constexpr auto sbatch_options = std::to_array<SbatchOption>({
    {"array", 'a', {"SBATCH_ARRAY_INX"}, "set `shards`, and `throttle` for how many run at once"},
    {"cpus-per-task", 'c', {}, "set `cpus`"},
    {"ntasks", 'n', {}, "a shard is one process, so set `shards` and `cpus`", "--ntasks=1"},
    {"chdir", 'D', {}, "leave it out, or put `cd` in `setup`"},
    {"output", 'o', {}, "the logs go beside the shards, so leave it out"},
    {"open-mode", 0, {}, resumes, "--open-mode=append"},
    {"signal", 0, {}, resumes},
    {"requeue", 0, {}, resumes, "--requeue"},
    {"no-requeue", 0, {}, resumes},
    {"wait", 'W', {}, one_job},
    {"test-only", 0, {}, one_job},
    {"wrap", 0, {}, one_job},
    {"account", 'A'},
    {"partition", 'p'},
    {"time", 't', {"SBATCH_TIMELIMIT"}},
    {"mem", 0, memory_variables},
    {"mem-per-cpu", 0, memory_variables},
    {"mem-per-gpu", 0, memory_variables},
    {"clusters", 'M', {"SLURM_CLUSTERS"}},
    {"constraint", 'C'},
    {"core-spec", 'S'},
    {"distribution", 'm'},
    {"error", 'e'},
    {"gpus", 'G'},
    {"hint", 0, {"SLURM_HINT"}},
    {"input", 'i'},
    {"job-name", 'J'},
    {"no-kill", 'k'},
    {"overcommit", 'O'},
    {"qos", 'q'},
    {"switches", 0, {"SBATCH_REQ_SWITCH", "SBATCH_WAIT4SWITCH"}},
});

/// The row of a word such as `-a1-4`, `--array=1-4` or `--arr`. One that is not listed gets a row
/// with its name alone, which points into the word.
SbatchOption option_in(std::string_view word) {
  const bool is_long = word.starts_with("--");
  const std::string_view name = is_long ? word.substr(2, word.find('=') - 2) : "";
  const SbatchOption* shortest = nullptr;
  for (const SbatchOption& option : sbatch_options) {
    const bool fits = is_long ? option.name.starts_with(name) : option.letter == word[1];
    if (fits && (shortest == nullptr || option.name.size() < shortest->name.size()))
      shortest = &option;
  }
  return shortest != nullptr ? *shortest : SbatchOption{name};
}

/// The words of a line that are options, as sbatch reads it: blanks in quotes split nothing, and #
/// begins a comment.
std::vector<std::string_view> option_words(std::string_view line) {
  std::vector<std::string_view> words;
  for (std::size_t begin = 0, end = 0; begin < line.size() && line[end] != '#'; begin = end) {
    for (char quote = 0;
         end < line.size() && (quote != 0 || (line[end] != ' ' && line[end] != '#')); ++end) {
      if (line[end] == '\\') {
        ++end;
      } else if (line[end] == quote || (quote == 0 && (line[end] == '"' || line[end] == '\''))) {
        quote = quote == 0 ? line[end] : '\0';
      }
    }
    if (line[begin] == '-' && end - begin > 1) words.push_back(line.substr(begin, end - begin));
    end = line.find_first_not_of(' ', end);
  }
  return words;
}

/// The key by which the profile sets this option, if it does.
std::string_view key_for(std::string_view option, const ClusterProfile& profile) {
  if (option == "partition" && !profile.partition.empty()) return "partition";
  if (option == "account" && !profile.account.empty()) return "account";
  if (option == "time" && !profile.time.empty()) return "time";
  if ((option == "mem" || option.starts_with("mem-per-")) && !profile.memory.empty())
    return "memory";
  return "";
}

}  // namespace

void check_no_clash(std::string_view line, const ClusterProfile& profile) {
  for (const std::string_view word : option_words(line)) {
    const SbatchOption option = option_in(word);
    if (!option.advice.empty() && word != option.ours)
      throw InputError(
          fmt::format("{} clashes with the job scripts' own options; {}", word, option.advice));
    if (const std::string_view key = key_for(option.name, profile); !key.empty())
      throw InputError(fmt::format("{} clashes with `{}`; keep one of them", word, key));
  }
}

std::vector<std::string> overriding_variables(const ClusterProfile& profile) {
  // Inside another job, these would tell ours that job's memory.
  std::vector<std::string> variables{"SLURM_MEM_PER_NODE", "SLURM_MEM_PER_CPU"};
  const auto add = [&](const SbatchOption& option) {
    std::string& variable = variables.emplace_back("SBATCH_");
    for (const unsigned char c : option.name)
      variable += c == '-' ? '_' : static_cast<char>(std::toupper(c));
    variables.insert(variables.end(), option.variables.begin(), option.variables.end());
  };
  for (const SbatchOption& option : sbatch_options) {
    if (!option.advice.empty() || option.name == "job-name" ||
        !key_for(option.name, profile).empty())
      add(option);
  }
  for (const std::string& line : profile.options) {
    for (const std::string_view word : option_words(line)) add(option_in(word));
  }
  return variables;
}

}  // namespace cnrg
