#include "store/verify.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "core/text.hpp"
#include "store/database.hpp"

namespace cnrg {
namespace {

int check(const Arguments& arguments) {
  constexpr std::size_t shown = 50;
  const Verdict verdict = verify(*open_to_read(arguments.text("DB")));
  const std::size_t problems = verdict.problems.size();
  for (std::size_t i = 0; i < std::min(problems, shown); ++i)
    print(printable(verdict.problems[i]) + '\n');
  print(fmt::format("{} and {} checked: {}\n", counted(verdict.blobs, "blob"),
                    counted(verdict.jobs, "job"),
                    problems == 0 ? "sound" : counted(problems, "problem")));
  return problems == 0 ? exit_done : exit_failed;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Check that every blob decodes and nothing dangles",
          "cnrg verify results/quickstart.db",
          {database_parameter()},
          check};
}

}  // namespace cnrg
