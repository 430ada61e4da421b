// Running a spec, and reading its database.

#include <fmt/format.h>

#include "core/text.hpp"
#include "experiment/units.hpp"
#include "python/graphs.hpp"
#include "report/page.hpp"
#include "run/run.hpp"
#include "run/stored_sources.hpp"
#include "store/database.hpp"
#include "store/export.hpp"
#include "store/query.hpp"

namespace cnrg {
namespace {

using Experiment = std::optional<std::string>;

/// The `path` of a dataset that is in no file. As for any file that is missing, a later run takes
/// the graph from the database.
constexpr std::string_view in_memory = "(from Python)";

py::tuple run_study(const std::string& path, const std::optional<std::string>& text,
                    const std::map<std::string, const GraphInput*>& graphs,
                    const OptionWords& words, const py::object& show) {
  Errand errand(words, show);
  const auto database_of = [&](const Spec& spec) {
    return word_or(words, "db", default_database(spec).string());
  };
  const Recall stored = stored_sources(
      [&](const Spec& spec) { return std::vector<std::filesystem::path>{database_of(spec)}; });
  const Recall recall{stored.files, [&](const Spec& spec, const DatasetSpec& dataset) {
                        if (dataset.path != in_memory || !graphs.contains(dataset.name))
                          return stored.graph(spec, dataset);
                        return std::optional(graphs.at(dataset.name)->source(dataset.component));
                      }};
  const std::string style = words.at("progress");
  RunOptions options{.database = {},
                     .threads = errand.threads(),
                     .fail_fast = flag_option(words, "fail_fast") == true,
                     .retry_failed = flag_option(words, "retry_failed") == true,
                     .progress = style == "bar"     ? ProgressStyle::bar
                                 : style == "lines" ? ProgressStyle::lines
                                                    : ProgressStyle::none,
                     .show = [&](std::string_view said) { errand.say(said); }};
  const Log log = [&](const std::string& line) { errand.say(line + '\n'); };
  std::string name;
  RunOutcome outcome;
  errand.attend([&] {
    const Stopwatch clock;
    Spec spec = text ? parse_spec(*text, path, recall) : read_spec(path, {}, recall);
    if (flag_option(words, "allow_commands") != true) refuse_commands(spec, "allow_commands=True");
    name = spec.name;
    options.database = database_of(spec);
    const Plan plan(std::move(spec), word_or(words, "data"), errand.cancel(), recall);
    for (const Dataset& dataset : plan.datasets())
      errand.note(dataset.name, surprises(dataset.notes, dataset.source->network().kind()));
    outcome = run(plan, options, errand.stop(), log);
    if (options.progress != ProgressStyle::none)
      log(printable(
          fmt::format("{}: {} in {}", name, describe(outcome), format_duration(clock.seconds()))));
  });
  return py::make_tuple(options.database.string(), name, outcome.failed + outcome.failed_before,
                        errand.notes());
}

/// Runs `read` on the database, in a way that Ctrl-C can stop.
template <class Read>
auto reading(const std::string& path, Read read) {
  Errand errand;
  std::invoke_result_t<Read, Connection&> result;
  errand.attend([&] {
    const auto db = open_to_read(path);
    db->interrupt_on(errand.stop());
    result = read(*db);
  });
  return result;
}

py::object python_value(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return python_text(*text);
  return py::cast(value);
}

/// Column by column. A run of equal values, as the grid's columns have, shares one object.
py::tuple python_table(const Table& table) {
  py::list columns;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    py::list values;
    py::object last;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      const Value& value = table.rows[row][column];
      if (row == 0 || value != table.rows[row - 1][column]) last = python_value(value);
      values.append(last);
    }
    columns.append(values);
  }
  return py::make_tuple(table.columns, columns);
}

/// `name` is one of the package's own constants.
py::tuple read_view(const std::string& path, const std::string& name,
                    const Experiment& experiment) {
  return python_table(reading(path, [&](Connection& db) {
    const std::string all = "SELECT * FROM " + name;
    if (!experiment) return db.query(all);
    return db.query(
        all + (name == "rule_usage"
                   ? " WHERE grammar_id IN (SELECT grammar_id FROM planned WHERE experiment = ?)"
                   : " WHERE experiment = ?"),
        *experiment);
  }));
}

py::tuple read_query(const std::string& path, const std::string& sql) {
  const std::vector<Table> tables =
      reading(path, [&](Connection& db) { return run_query(db, sql); });
  if (tables.size() > 1)
    throw InputError("a data frame holds one answer; give one query at a time");
  return python_table(tables[0]);
}

py::bytes read_report(const std::string& path, const Experiment& experiment) {
  return reading(path, [&](Connection& db) { return report_page(db, experiment); });
}

void check_database(const std::string& path, const Experiment& experiment) {
  reading(path, [&](Connection& db) {
    if (experiment) check_experiment(db, *experiment);
    return true;
  });
}

/// The samples that match. The file is open only while one is loaded, so a loop that is left
/// unfinished holds nothing.
class StoredGraphs {
 public:
  StoredGraphs(std::string path, const Experiment& experiment,
               const std::vector<std::string>& where)
      : path_(std::move(path)) {
    items_ = reading(path_, [&](Connection& db) {
      Selection selection(db);
      for (const std::string& condition : where) selection.allow(parse_condition(condition));
      if (experiment && selection.allows("experiment", *experiment)) {
        selection.free("experiment");
        selection.allow({"experiment", *experiment});
      } else if (experiment) {
        throw InputError("this study is of the experiment " + in_quotes(*experiment) + " alone");
      }
      return stored_items(db, selection);
    });
    std::erase_if(items_, [](const StoredItem& item) { return !item.is_graph; });
  }

  std::size_t size() const { return items_.size(); }

  py::tuple load(std::size_t place, bool simple) const {
    const StoredItem& item = items_.at(place);
    const StoredGraph stored = reading(path_, [&](Connection& db) {
      StoredGraph whole = load_graph(db, item);
      if (simple) whole.graph = whole.graph.simplified();
      return whole;
    });
    py::dict info;
    for (const std::string& column : item_columns()) {
      if (!is_null(item[column])) info[column.c_str()] = python_value(item[column]);
    }
    return py::make_tuple(python_graph(stored.graph, stored.labels), info);
  }

 private:
  std::string path_;
  std::vector<StoredItem> items_;
};

}  // namespace

void bind_studies(py::module_& module) {
  py::class_<StoredGraphs>(module, "StoredGraphs")
      .def(py::init<std::string, const Experiment&, const std::vector<std::string>&>())
      .def("__len__", &StoredGraphs::size)
      .def("load", &StoredGraphs::load);
  module.attr("in_memory") = in_memory;
  module.def("run", run_study)
      .def("check_database", check_database)
      .def("view", read_view)
      .def("query", read_query)
      .def("report", read_report);
}

}  // namespace cnrg
