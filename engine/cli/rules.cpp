#include <fmt/format.h>

#include "cli/console.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "grammar/canonical.hpp"
#include "grammar/grammar_file.hpp"
#include "report/digits.hpp"
#include "report/rule_drawing.hpp"

namespace cnrg {
namespace {

/// The same rules as a table, as a drawing and in sum.
struct RuleListing {
  Table table{{"rule", "omega", "nodes", "edges", "frequency", "share"}, {}};
  RuleSheet sheet;
  Facts facts;
};

RuleCensus census_of(const std::string& path) {
  Grammar grammar = parse_grammar_file(read_file(path), path).grammar;
  // An edited file may number a rule's nodes in any order.
  std::vector<Node> order;
  for (Rule& rule : grammar.rules) canonicalize(rule, order);
  RuleCensus census;
  census.add(grammar);
  return census;
}

Row& add_rule_row(Table& table, const CountedRule& entry, const RuleCensus& census) {
  const auto whole = [](std::uint64_t count) { return static_cast<std::int64_t>(count); };
  return table.rows.emplace_back(Row{entry.text, whole(entry.rule.omega), whole(entry.rule.size()),
                                     whole(inner_edge_count(entry.rule)), whole(entry.uses),
                                     census.share(entry.text)});
}

RuleListing list_commonest(const std::string& name, const RuleCensus& census, std::size_t top) {
  RuleListing listing;
  for (const CountedRule* entry : census.commonest()) {
    if (listing.table.rows.size() == top) break;
    add_rule_row(listing.table, *entry, census);
    listing.sheet.cards.push_back({entry, fmt::format("{} ({})", counted(entry->uses, "use"),
                                                      percent_text(census.share(entry->text)))});
  }
  listing.sheet.title = "The commonest rules of " + name;
  listing.sheet.subtitle =
      fmt::format("{} of {}, which have {} in all", listing.table.rows.size(),
                  counted(census.size(), "rule"), counted(census.total_uses(), "use"));
  listing.facts.add_count("rules", census.size());
  listing.facts.add_count("uses", census.total_uses());
  return listing;
}

RuleListing list_shared(const std::string& names, const RuleCensus& first, const RuleCensus& second,
                        std::size_t top) {
  const SharedRules shared = shared_rules(first, second);
  RuleListing listing;
  listing.table.columns.insert(listing.table.columns.end(), {"other_frequency", "other_share"});
  for (const CountedRule* entry : shared.rules) {
    if (listing.table.rows.size() == top) break;
    Row& row = add_rule_row(listing.table, *entry, first);
    row.emplace_back(static_cast<std::int64_t>(second.uses(entry->text)));
    row.emplace_back(second.share(entry->text));
    listing.sheet.cards.push_back({entry, percent_text(first.share(entry->text)) + " and " +
                                              percent_text(second.share(entry->text))});
  }
  listing.sheet.title = "The rules shared by " + names;
  listing.sheet.subtitle = fmt::format(
      "{} in common, of {} and {}; similarity {}", counted(shared.rules.size(), "rule"),
      with_commas(first.size()), with_commas(second.size()), rounded_text(shared.similarity));
  listing.facts.add_count("rules", first.size());
  listing.facts.add_count("other_rules", second.size());
  listing.facts.add_count("shared_rules", shared.rules.size());
  listing.facts.add("similarity", shared.similarity);
  return listing;
}

std::string rules_file(const RuleListing& listing, const std::filesystem::path& file) {
  static const std::map<std::string, std::string_view> tables{{".txt", "table"},
                                                              {".csv", "csv"},
                                                              {".json", "json"},
                                                              {".md", "markdown"},
                                                              {".tex", "latex"}};
  const std::string extension = lower_case(file.extension().string());
  if (extension == ".svg") return draw_rules_svg(listing.sheet);
  if (extension == ".dot" || extension == ".gv") return draw_rules_dot(listing.sheet);
  if (tables.contains(extension))
    return find_table_format(tables.at(extension)).format(listing.table);
  throw InputError(
      file.string() +
      ": use .svg or .dot for a drawing, or .txt, .csv, .json, .md or .tex for a table");
}

int rules(const Arguments& arguments) {
  const TableFormat& format = find_table_format(arguments.text("--format", "table"));
  if (arguments.has("--format") && (arguments.has("--output") || arguments.has("--json")))
    throw InputError(
        "--format is for the printed table, so it goes with neither --output nor --json");
  const auto top =
      static_cast<std::size_t>(arguments.integer("--top", 1, 1'000'000'000).value_or(12));
  const std::string path = arguments.text("GRAMMAR");
  const std::string other_path = arguments.text("OTHER");

  const std::filesystem::path output = output_from(arguments);
  const RuleCensus census = census_of(path);
  const RuleCensus other = other_path.empty() ? RuleCensus() : census_of(other_path);
  const RuleListing listing =
      other_path.empty() ? list_commonest(printable(path), census, top)
                         : list_shared(printable(path + " and " + other_path), census, other, top);

  if (!output.empty()) write_file(output, rules_file(listing, output));
  const std::string headline = listing.sheet.title + ": " + listing.sheet.subtitle;
  if (arguments.has("--json")) {
    listing.facts.print(arguments);
  } else if (!output.empty()) {
    print(headline + '\n');
  } else if (format.name == "table") {
    print(headline + "\n\n" + format.format(listing.table));
  } else {
    print(format.format(listing.table));
    tell(headline);
  }
  return exit_done;
}

}  // namespace

Command rules_command() {
  return {
      "rules",
      "List or draw a grammar's commonest rules, or those that two share",
      "cnrg rules lesmis.json --top 6 -o rules.svg",
      {{"GRAMMAR", "", "A file from `cnrg extract` or `cnrg export`", Parameter::Count::required},
       {"OTHER", "", "A second grammar, to compare with"},
       {"--top", "N", "How many rules (default: 12)"},
       {"--output", "FILE", "A drawing (.svg, .dot) or a table (.txt, .csv, .json, .md, .tex)"},
       format_option(),
       {"--json", "", "Print only the counts and the similarity, as one JSON object"}},
      rules};
}

}  // namespace cnrg
