#include "store/drop.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "core/text.hpp"
#include "experiment/units.hpp"

namespace cnrg {
namespace {

void print_loss(std::string_view verb, const Loss& loss) {
  print(fmt::format("{} {} and {}, with {} and {}: about {}\n", verb, counted(loss.specs, "spec"),
                    counted(loss.jobs, "job"), counted(loss.grammars, "grammar"),
                    counted(loss.samples, "sample"), format_bytes(loss.bytes)));
  if (!loss.datasets.empty())
    print("Sources that go: " + printable(join(loss.datasets, ", ")) + '\n');
  if (!loss.shared_datasets.empty())
    print("Sources that stay, as another spec has them: " +
          printable(join(loss.shared_datasets, ", ")) + '\n');
}

int drop_unwanted(const Arguments& arguments) {
  if (!arguments.has("--experiment") && !arguments.has("--unused"))
    throw InputError("say what to drop: --experiment NAME, --unused, or both");
  const std::filesystem::path path = arguments.text("DB");
  const Unwanted unwanted{experiment_from(arguments, *open_to_read(path)),
                          arguments.has("--unused")};
  if (!arguments.has("--yes")) {
    print_loss("Would remove", foresee_drop(*open_to_read(path), unwanted));
    throw InputError("nothing was removed; add --yes, after which there is no way back");
  }
  const auto size = [&] {
    return format_bytes(static_cast<double>(std::filesystem::file_size(path)));
  };
  const std::string before = size();
  WritableDatabase database(path, tell, Cancel(stop_on_signals()));
  print_loss("Removed", drop(database, unwanted));
  print(fmt::format("{} went from {} to {}\n", printable(path.string()), before, size()));
  return exit_done;
}

}  // namespace

Command drop_command() {
  return {"drop",
          "Remove an experiment, or what only earlier specs used",
          "cnrg drop results/study.db --experiment pilot --yes",
          {database_parameter(),
           {"--experiment", "NAME", "Remove it, and all that no other experiment uses"},
           {"--unused", "", "Keep each latest spec, and remove what only earlier ones use"},
           {"--yes", "", "Do it; without this, only say what would go"}},
          drop_unwanted};
}

}  // namespace cnrg
