#include "cli/console.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "report/page.hpp"
#include "store/database.hpp"

namespace cnrg {
namespace {

int report(const Arguments& arguments) {
  const std::filesystem::path database = arguments.text("DB");
  std::filesystem::path output = arguments.text("--output");
  if (output.empty()) {
    output = database;
    if (output.extension() == ".db") output.replace_extension();
    output += ".html";
  }
  check_output(arguments, output);
  const std::string extension = lower_case(output.extension().string());
  if (!extension.empty() && extension != ".html" && extension != ".htm") {
    throw InputError(output.string() +
                     ": the report is a web page, so name it .html; each of its figures has a "
                     "button that saves it as SVG");
  }
  std::optional<std::string> only;
  if (arguments.has("--experiment")) only = arguments.text("--experiment");
  write_file(output, report_page(*open_to_read(database), only));
  tell("wrote " + printable(output.string()));
  return exit_done;
}

}  // namespace

Command report_command() {
  return {"report",
          "Write the findings and figures as one HTML page",
          "cnrg report results/quickstart.db -o quickstart.html",
          {database_parameter(),
           {"--output", "FILE", "Default: the database's name, with .html"},
           experiment_option()},
          report};
}

}  // namespace cnrg
