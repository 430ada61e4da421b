#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/console.hpp"
#include "core/files.hpp"
#include "core/json.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "method/process.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view starter_spec =
    R"(# A study for `cnrg run`. It tries every combination of the lists below, and any list may be a
# single value. Add to it and run it again: only what is new is computed.

# The same seed gives the same results, on any number of threads.
seed: 1

# Paths are relative to this file. Only a graph's largest component is kept, unless you add
# `component: all`. To keep more than its edges, add `directed: true`, `bipartite: true`,
# `classes: FILE` or `weights: COLUMN`.
datasets:
{}
# How a graph is divided into the tree that rules are cut from.
{}clusterers: [leiden]

# Which subtree becomes a rule next.
{}policies: [greedy_level_dl]

# The most nodes in a rule. A range is written 2..10.
mu: [3, 4, 6]

# The intervals are over repeats, so two is the least that gives one.
repeats: 5

# What generates graphs: a grammar's models, and rivals to set beside them.
{}models: [cnrg, cnrg_guided, chung_lu]

# Graphs from each fitted model.
samples: 3

# How a generated graph is scored against its source.
{}metrics: [lambda, gcd, graphlets]

# A job that passes a limit is recorded as failed, and the rest go on.
# limits: {{job_time: 10m, memory: 8GiB}}
)";

/// Comment lines that name every choice.
std::string choices_comment(const std::vector<std::string>& names) {
  std::string text;
  std::string line = "# Choose from:";
  for (const std::string& name : names) {
    if (line.size() + name.size() > 96) text += std::exchange(line, "#  ") + '\n';
    line += ' ' + name + (&name == &names.back() ? '.' : ',');
  }
  return text + line + '\n';
}

/// A JSON string is a YAML one too, and keeps `no` or `1e3` text.
std::string dataset_entry(const std::string& word, const fs::path& folder,
                          std::set<std::string>& taken) {
  const DatasetSpec dataset = name_dataset(word);
  if (dataset.path.empty()) return fmt::format("  - {{name: {}}}\n", dataset.name);
  if (std::error_code error; !fs::is_regular_file(dataset.path, error))
    throw InputError(printable(word) + ": there is no such file; name each graph's own file");
  // The folders are resolved, but not the file: a link keeps the name that tells its format.
  const fs::path path = dataset.path.is_absolute()
                            ? dataset.path
                            : (fs::relative(fs::absolute(dataset.path).parent_path(), folder) /
                               dataset.path.filename())
                                  .lexically_normal();
  if (printable(path.string()) != path.string() ||
      json_string(path.string()).find("\uFFFD") != std::string::npos) {
    throw InputError(printable(word) + ": a spec cannot hold this file's name; rename it");
  }
  std::string name = dataset.name;
  for (int number = 2; !taken.insert(name).second; ++number)
    name = fmt::format("{}-{}", dataset.name, number);
  return fmt::format("  - {{name: {}, path: {}}}\n", json_string(name), json_string(path.string()));
}

int init(const Arguments& arguments) {
  const fs::path output = arguments.text("--output", "study.yaml");
  if (std::error_code error; fs::is_regular_file(output, error))
    throw InputError(output.string() +
                     ": this file exists, and was left as it is; name another with -o");
  const std::vector<std::string> words = arguments.has("GRAPH")
                                             ? arguments.all("GRAPH")
                                             : std::vector<std::string>{"karate", "lesmis"};
  // A graph of the catalog cannot be renamed, so a file of the same name gives way.
  std::set<std::string> taken;
  for (const std::string& word : words) {
    if (const DatasetSpec dataset = name_dataset(word); dataset.path.empty())
      taken.insert(dataset.name);
  }
  std::string datasets;
  for (const std::string& word : words)
    datasets += dataset_entry(word, fs::absolute(output).parent_path(), taken);

  write_file(output, fmt::format(starter_spec, datasets, choices_comment(names_of(clusterers())),
                                 choices_comment(names_of(policies())),
                                 choices_comment(names_of(generators())),
                                 choices_comment(names_of(metrics()))));
  tell(printable(
      fmt::format("wrote {}; edit it, then: {}", output.string(),
                  shell_command(std::vector<std::string>{"cnrg", "run", output.string()}))));
  return exit_done;
}

}  // namespace

Command init_command() {
  return {"init",
          "Write a commented spec for your own graphs",
          "cnrg init graphs/*.csv -o study.yaml",
          {{"GRAPH", "", "Files, or names from the catalog (default: karate and lesmis)",
            Parameter::Count::any},
           {"--output", "FILE", "The spec to write (default: study.yaml); never overwritten"}},
          init};
}

}  // namespace cnrg
