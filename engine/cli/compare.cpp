

#include "method/compare.hpp"
#include "cli/console.hpp"
#include "cli/graph_input.hpp"
#include "core/names.hpp"

namespace cnrg {
namespace {

int compare_graphs(const Arguments& arguments) {
  const std::vector<const Metric*> chosen =
      choose_metrics(arguments.has("--metrics") ? arguments.list("--metrics")
                                                : std::vector<std::string>(default_metrics.begin(),
                                                                           default_metrics.end()));
  const std::uint64_t seed = seed_from(arguments);
  Source source = source_from(arguments, "SOURCE");
  const EdgeTable other = read_dataset(dataset_from(arguments, "OTHER"), arguments.text("--data"));
  tell_notes(arguments.text("OTHER"), other.notes);
  Facts facts;
  facts.add(compare(std::move(source), arguments.text("SOURCE"), other, arguments.text("OTHER"),
                    chosen, seed));
  facts.print(arguments);
  return exit_done;
}

}  // namespace

Command compare_command() {
  using Count = Parameter::Count;
  return {"compare", "Score one graph against another",
          "cnrg compare lesmis sample.txt --metrics lambda,gcd,graphlets",
          with_graph_options(
              {{"SOURCE", "", "A file, or a name from the catalog; cut to its component",
                Count::required},
               {"OTHER", "", "The graph to score; taken whole", Count::required},
               {"--metrics", "NAMES", "Default lambda,gcd", Count::any, names_of(metrics())},
               seed_option()}),
          compare_graphs};
}

}  // namespace cnrg
