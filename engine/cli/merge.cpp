#include "store/merge.hpp"

#include <fmt/format.h>

#include <set>

#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "core/text.hpp"
#include "slurm/submit.hpp"
#include "store/database.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

/// Each is opened once here, so that a wrong name is found before anything is written.
std::vector<fs::path> inputs_from(const Arguments& arguments) {
  std::vector<fs::path> inputs;
  std::error_code error;
  for (const std::string& word : arguments.all("DB")) {
    const std::vector<fs::path> files =
        fs::is_directory(word, error) ? databases_in(word) : std::vector<fs::path>{word};
    if (files.empty()) throw InputError(word + ": there is no .db file in this folder");
    for (const fs::path& file : files) {
      open_to_read(file);
      // A pattern such as *.db takes in the output too, once that exists.
      if (!fs::equivalent(file, arguments.text("OUT"), error)) inputs.push_back(file);
    }
  }
  return inputs;
}

int merge(const Arguments& arguments) {
  const Cancel cancel(stop_on_signals());
  const std::vector<fs::path> inputs = inputs_from(arguments);
  WritableDatabase database(arguments.text("OUT"), tell, cancel);
  database.share_with_readers();
  std::uint64_t added = 0;
  std::set<std::string> clashes;
  for (const fs::path& input : inputs) {
    const auto from = open_to_read(input);
    for (const std::string& name : clashing_experiments(database.connection(), *from))
      clashes.insert(name);
    added += merge_database(database.connection(), *from, cancel);
  }
  for (const std::string& name : clashes) {
    tell(
        fmt::format("warning: these databases have different specs named {}, and the views show "
                    "only the latest. No job is lost: `cnrg run SPEC --db {}` shows all the rows "
                    "of that spec, beside the others if it has a `name` of its own",
                    in_quotes(name), arguments.text("OUT")));
  }
  print(fmt::format("{} from {} added to {}\n", counted(added, "job"),
                    counted(inputs.size(), "database"), arguments.text("OUT")));
  return exit_done;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Copy shards, or any databases, into one",
          "cnrg merge results/study.db results/study.shard-*.db",
          {{"OUT", "", "The database to make or add to", Parameter::Count::required},
           {"DB", "", "Databases, or folders of them; they are only read",
            Parameter::Count::at_least_one}},
          merge};
}

}  // namespace cnrg
