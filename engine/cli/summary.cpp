#include "store/summary.hpp"

#include "cli/console.hpp"
#include "core/names.hpp"
#include "report/summary_format.hpp"
#include "store/database.hpp"

namespace cnrg {
namespace {

int summary(const Arguments& arguments) {
  const TableFormat& format = find_table_format(arguments.text("--format", "table"));
  SummaryQuery query{arguments.list("--by"), arguments.list("--metric")};
  for (const std::string& condition : arguments.all("--where"))
    query.where.push_back(parse_condition(condition));
  if (arguments.has("--versus")) query.versus = parse_condition(arguments.text("--versus"));
  query.across = arguments.text("--across");
  const auto db = open_to_read(arguments.text("DB"));
  if (arguments.has("--experiment")) {
    check_experiment(*db, arguments.text("--experiment"));
    query.where.push_back({"experiment", arguments.text("--experiment")});
  }
  Summary summary = summarize(*db, query);
  print(format_summary(summary, plain_name(query.across), format));
  if (summary.table.rows.empty()) summary.warnings.emplace_back("no results match");
  for (const std::string& warning : summary.warnings) tell("note: " + warning);
  return exit_done;
}

}  // namespace

Command summary_command() {
  return {
      "summary",
      "Print means with 95% confidence intervals",
      "cnrg summary results/quickstart.db --by dataset,mu --metric gcd --where model=cnrg",
      {database_parameter(),
       {"--by", "COLS", "The columns to group by; the others are averaged within each repeat",
        Parameter::Count::any},
       {"--metric", "NAMES", "Only these metrics", Parameter::Count::any},
       {"--where", "COL=VALUE", "Only these rows; may be repeated. mu=3,null keeps the rivals too",
        Parameter::Count::any},
       {"--versus", "COL=VALUE", "Give paired differences from the rows with this value"},
       {"--across", "COL",
        "One column for each value of COL, with cells of mean ± half the interval"},
       experiment_option(),
       format_option()},
      summary};
}

}  // namespace cnrg
