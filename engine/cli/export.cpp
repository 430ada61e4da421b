#include "store/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "cli/console.hpp"
#include "core/files.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "io/formats.hpp"
#include "io/write.hpp"
#include "store/database.hpp"
#include "store/stored_specs.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

/// pandas and R hold a column of ids that has NULLs as doubles, and print `123.0`.
Id id_from(const Arguments& arguments, std::string_view name) {
  const double id = parse_number(arguments.text(name)).value_or(-1);
  if (id >= 0 && id <= 0x1p53 && id == std::floor(id)) return static_cast<Id>(id);
  throw InputError(fmt::format("{} must be a whole number from the results view, not {}", name,
                               in_quotes(arguments.text(name))));
}

void write_stored(const Arguments& arguments, const fs::path& file, StoredGraph stored,
                  std::vector<std::string>& warnings) {
  if (arguments.has("--simple")) stored.graph = stored.graph.simplified();
  std::ranges::move(write_graph(file, stored.graph, stored.labels), std::back_inserter(warnings));
}

/// Without their dots.
std::vector<std::string> graph_extensions() {
  std::vector<std::string> extensions{"txt"};
  for (const GraphFormat& format : graph_formats()) {
    if (format.write != nullptr && !format.separator)
      extensions.emplace_back(split(format.extensions, ' ')[0].substr(1));
  }
  return extensions;
}

/// Fit for a file's name in any shell and on any system.
std::string plain_letters(const Value& name) {
  std::string text = exact_text(name).substr(0, 60);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c >= 0x80 || std::isalnum(c) == 0; }, '_');
  return text;
}

Table index_for(const std::vector<StoredItem>& items, const std::string& extension) {
  Table index{item_columns(), {}};
  index.columns.insert(index.columns.begin(), "file");
  std::map<std::string, int> uses;
  for (const StoredItem& item : items) {
    std::string stem =
        fmt::format("{}-{}-{}", plain_letters(item["dataset"]),
                    item.is_graph ? plain_letters(item["model"]) : "grammar", item.id);
    if (const int use = ++uses[lower_case(stem)]; use > 1) stem += fmt::format("-{}", use);
    Row& row = index.rows.emplace_back(item.place);
    row.insert(row.begin(), stem + '.' + (item.is_graph ? extension : "json"));
  }
  return index;
}

/// Files of another export would be taken for this one's by whoever reads the whole folder.
void check_folder(const fs::path& folder, const Table& index) {
  if (!fs::exists(folder)) return;
  if (!fs::is_directory(folder))
    throw InputError(folder.string() + ": this is a file, and --where writes a folder");
  std::set<Value> ours;
  for (const Row& row : index.rows) ours.insert(row[0]);
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with('.') || ours.contains(name) ||
        (name == "index.csv" && read_file(entry).starts_with("file,experiment,")))
      continue;
    throw InputError(
        fmt::format("{} holds {}, which is no part of this export; name a new or empty folder",
                    folder.string(), in_quotes(name)));
  }
}

int export_many(const Arguments& arguments) {
  const std::string extension =
      choose_name("format", arguments.text("--format", "txt"), graph_extensions());
  const auto db = open_to_read(arguments.text("DB"));
  const Transaction snapshot(*db, Connection::Access::read);
  Selection selection(*db);
  for (const std::string& condition : arguments.all("--where"))
    selection.allow(parse_condition(condition));
  if (arguments.has("--experiment"))
    selection.allow({"experiment", experiment_from(arguments, *db)});
  if (arguments.has("--dataset")) selection.allow({"dataset", arguments.text("--dataset")});
  const std::vector<StoredItem> items = stored_items(*db, selection);
  if (items.empty())
    throw InputError("no stored graph or grammar matches; `cnrg status` says what is done");
  if (const auto note = selection.left_out()) tell("note: " + *note);

  const fs::path folder = arguments.text("--output");
  const Table index = index_for(items, extension);
  check_folder(folder, index);
  std::vector<std::string> warnings;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const fs::path file = folder / std::get<std::string>(index.rows[i][0]);
    if (items[i].is_graph) {
      write_stored(arguments, file, load_graph(*db, items[i]), warnings);
    } else {
      write_file(file, format_grammar_file(load_grammar_file(*db, items[i])));
    }
  }
  write_file(folder / "index.csv", find_table_format("csv").format(index));
  if (!warnings.empty()) tell("warning: " + first_of(warnings, 3, "\nwarning: "));
  const auto graphs =
      static_cast<std::size_t>(std::ranges::count(items, true, &StoredItem::is_graph));
  tell(printable(fmt::format("wrote {} and {}, which {} lists", counted(graphs, "graph"),
                             counted(items.size() - graphs, "grammar"),
                             (folder / "index.csv").string())));
  return exit_done;
}

int export_one(const Arguments& arguments) {
  if (arguments.has("--format"))
    throw InputError("--format goes with --where; one file's format goes by its extension");
  if (arguments.has("--simple") && !arguments.has("--graph"))
    throw InputError("--simple is for graphs, with --graph or --where");
  const auto db = open_to_read(arguments.text("DB"));
  const std::filesystem::path output = output_from(arguments);
  const Owner owner{experiment_from(arguments, *db), arguments.text("--dataset")};
  if (arguments.has("--spec")) {
    const StoredSpec spec = find_spec(*db, arguments.text("--spec"));
    write_file(output, spec.latest ? spec.text : spec.mark() + spec.text);
  } else if (arguments.has("--grammar")) {
    write_file(output,
               format_grammar_file(load_grammar_file(*db, id_from(arguments, "--grammar"), owner)));
  } else {
    std::vector<std::string> warnings;
    write_stored(arguments, output, load_graph(*db, id_from(arguments, "--graph"), owner),
                 warnings);
    for (const std::string& warning : warnings) tell("warning: " + warning);
  }
  return exit_done;
}

int export_stored(const Arguments& arguments) {
  const std::array kinds{"--grammar", "--graph", "--spec", "--where"};
  if (std::ranges::count_if(kinds, [&](const char* kind) { return arguments.has(kind); }) != 1)
    throw InputError(
        "give either --grammar ID or --graph ID, or --spec NAME, or --where COL=VALUE for many");
  return arguments.has("--where") ? export_many(arguments) : export_one(arguments);
}

}  // namespace

Command export_command() {
  return {
      "export",
      "Write stored graphs, grammars or a spec to files",
      "cnrg export results/quickstart.db --where model=cnrg_fresh --simple -o samples",
      {database_parameter(),
       {"--grammar", "ID", "A grammar_id of the results view"},
       {"--graph", "ID", "A graph_id of the results view, or a source_id of the datasets table"},
       {"--spec", "NAME", "An experiment, for its latest spec, or the id of an earlier one"},
       {"--where", "COL=VALUE",
        "Every graph and grammar that matches, with an index; may be repeated. model=null gives "
        "only grammars",
        Parameter::Count::any},
       {"--simple", "", "Merge parallel edges"},
       {"--format", "NAME", "With --where, the graphs' format (default: txt)",
        Parameter::Count::optional, graph_extensions()},
       {"--dataset", "NAME", "Whose labels to use, where datasets differ only in those"},
       {"--experiment", "NAME", "The experiment that has that dataset"},
       {"--output", "FILE",
        "The file to write, whose extension gives a graph's format; with --where, a folder",
        Parameter::Count::required}},
      export_stored};
}

}  // namespace cnrg
