#include "slurm/job_scripts.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "method/process.hpp"

namespace cnrg {
namespace {

/// sbatch reads these lines itself, with quotes and backslashes but no expansion.
std::string directive(std::string_view option, const std::string& value) {
  if (value.empty()) return "";
  if (printable(value) != value)
    throw InputError(
        fmt::format("Slurm cannot take the line break or control code in {}", in_quotes(value)));
  if (shell_quoted(value) == value) return fmt::format("#SBATCH --{}={}\n", option, value);
  std::string escaped;
  for (const char c : value)
    escaped += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return fmt::format("#SBATCH --{}=\"{}\"\n", option, escaped);
}

/// "1-3,7".
std::string index_ranges(const std::vector<std::size_t>& indices) {
  std::vector<std::string> ranges;
  for (std::size_t begin = 0, end = 1; begin < indices.size(); begin = end++) {
    while (end < indices.size() && indices[end] == indices[end - 1] + 1) ++end;
    ranges.push_back(end - begin == 1 ? std::to_string(indices[begin])
                                      : fmt::format("{}-{}", indices[begin], indices[end - 1]));
  }
  return join(ranges, ",");
}

/// Slurm reads the whole path of a log as a pattern, the folder too.
std::string log_pattern(const Submission& submission, const std::string& name) {
  std::string pattern;
  for (const char c : submission.folder().string()) {
    if (c == '\\')
      throw InputError(fmt::format(
          "Slurm cannot write logs under {}, because of the backslash; choose another --db",
          in_quotes(submission.folder().string())));
    pattern.append(c == '%' ? 2 : 1, c);
  }
  return pattern + '/' + name;
}

std::string header(const Submission& submission, const std::string& name, std::size_t cpus,
                   const std::string& log) {
  const ClusterProfile& profile = submission.profile;
  std::string text = "#!/bin/bash\n" + directive("job-name", printable(name)) +
                     directive("partition", profile.partition) +
                     directive("account", profile.account) + directive("time", profile.time) +
                     directive("mem", profile.memory) + directive("ntasks", "1") +
                     directive("cpus-per-task", std::to_string(cpus)) +
                     directive("chdir", submission.folder().string()) +
                     directive("output", log_pattern(submission, log)) +
                     directive("open-mode", "append") + "#SBATCH --requeue\n";
  for (const std::string& option : profile.options) text += "#SBATCH " + option + '\n';
  return text;
}

std::string setup(const Submission& submission) {
  std::string text =
      fmt::format("cd {} || exit\n", shell_quoted(submission.working_folder.string()));
  for (const std::string& line : submission.profile.setup) text += line + '\n';
  return text;
}

}  // namespace

std::string array_script(const Submission& submission) {
  std::vector<std::string> words{
      submission.program.string(), "run",     submission.spec_copy().string(), "--origin",
      submission.spec.string(),    "--reuse", submission.database.string(),    "--requeue"};
  if (!submission.data.empty()) words.insert(words.end(), {"--data", submission.data.string()});
  words.insert(words.end(), submission.run_flags.begin(), submission.run_flags.end());
  std::string tasks = index_ranges(submission.shards);
  if (submission.profile.throttle > 0) tasks += fmt::format("%{}", submission.profile.throttle);
  return fmt::format(
      R"({0}#SBATCH --array={1}
#SBATCH --signal=B:USR1@60

# SIGUSR1 warns of the time limit. The program then saves and requeues its task; the trap covers
# the time before it starts, and exec lets the signal reach it.
trap 'env -u SLURM_CLUSTERS scontrol requeue "${{SLURM_ARRAY_JOB_ID}}_$SLURM_ARRAY_TASK_ID"; exit' USR1
{2}exec {3} \
  --shard "$SLURM_ARRAY_TASK_ID/{4}" --db {5}"/shard-$SLURM_ARRAY_TASK_ID-of-{4}.db"
)",
      header(submission, submission.experiment, submission.profile.cpus, "shard-%a.log"), tasks,
      setup(submission), shell_command(words), submission.shard_count,
      shell_quoted(submission.folder().string()));
}

std::string merge_script(const Submission& submission) {
  const std::vector<std::string> words{submission.program.string(), "merge",
                                       submission.database.string(), submission.folder().string()};
  return fmt::format("{}\n{}exec {}\n",
                     header(submission, submission.experiment + "-merge", 1, "merge.log"),
                     setup(submission), shell_command(words));
}

}  // namespace cnrg
