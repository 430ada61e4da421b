#include "python/graphs.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/column_names.hpp"
#include "io/kept.hpp"
#include "io/labels.hpp"
#include "io/write.hpp"

namespace cnrg {
namespace {

/// A copy of a contiguous array whose items have the size of `Item`.
template <class Item>
std::vector<Item> items_of(const py::buffer& array) {
  const py::buffer_info view = array.request();
  const auto* first = static_cast<const Item*>(view.ptr);
  return {first, first + view.size * view.itemsize / sizeof(Item)};
}

template <class Item>
py::bytes bytes_of(const std::vector<Item>& items) {
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

py::list python_texts(std::span<const std::string> texts) {
  py::list list;
  for (const std::string& text : texts) list.append(python_text(text));
  return list;
}

GraphInput dataset_input(const std::string& word, const OptionWords& words) {
  DatasetSpec dataset = name_dataset(word);
  ReadOptions& options = dataset.options;
  options = {.header = flag_option(words, "header"),
             .format = word_or(words, "format"),
             .directed = flag_option(words, "directed").value_or(false),
             .bipartite = flag_option(words, "bipartite").value_or(false),
             .weights = word_or(words, "weights"),
             .classes = word_or(words, "classes")};
  if (words.contains("columns")) {
    for (const std::string_view column : split(words.at("columns"), ','))
      options.columns.emplace_back(column);
  }
  check_read_options(options);
  return {word, std::move(dataset)};
}

/// `labels` are texts, or an array of numbers in rising order. Python has checked the ends and the
/// arrays' lengths.
GraphInput table_input(const std::string& name, const py::object& labels, const py::buffer& ends,
                       bool directed, const py::buffer& weights, std::vector<std::string> classes,
                       const py::buffer& sides) {
  const bool numbered = !py::isinstance<py::list>(labels);
  const auto numbers = numbered ? items_of<std::int64_t>(labels) : std::vector<std::int64_t>();
  EdgeTable table;
  if (!numbered) table.labels = labels.cast<std::vector<std::string>>();
  table.edges = items_of<Edge>(ends);
  table.weights = items_of<double>(weights);
  table.classes = std::move(classes);
  for (const std::uint8_t side : items_of<std::uint8_t>(sides))
    table.sides.push_back(side == 0 ? Side::left : Side::right);
  Errand().attend([&] {
    for (const std::int64_t number : numbers) table.labels.push_back(std::to_string(number));
    if (std::max(table.labels.size(), table.edges.size()) >= graph_size_limit)
      throw InputError(name + ": a graph has at most 2^30 nodes and edges");
    if (!numbered) order_labels(table);
    if (const auto twice = std::ranges::adjacent_find(table.labels); twice != table.labels.end())
      throw InputError(name + ": two nodes would both be called " + in_quotes(*twice) +
                       "; rename one");
    keep_given_features(table, directed, !table.sides.empty(), name);
  });
  return {name, std::nullopt, std::move(table)};
}

py::list write_input(const GraphInput& input, const std::string& path) {
  Errand errand;
  errand.attend([&] {
    errand.note("", write_graph(path, make_network(input.table, input.name), input.table.labels));
  });
  return errand.notes();
}

/// Only where the names leave no doubt.
std::optional<EndColumns> ends_by_name(const std::vector<std::string>& names) {
  if (const auto named = named_ends(names)) return named;
  if (names.size() >= 2 && std::all_of(names.begin() + 2, names.end(), is_attribute_name))
    return EndColumns{0, 1};
  return twin_columns(names);
}

}  // namespace

Source GraphInput::source(Component component) const {
  if (!dataset) return make_source(table, component, name);
  DatasetSpec cut = *dataset;
  cut.component = component;
  return load_dataset(cut, {});
}

Source GraphInput::source(const OptionWords& words, Errand& errand) const {
  Source made = source(parse_component(word_or(words, "component", "largest")));
  errand.note(name, surprises(made.notes, made.graph.kind()));
  return made;
}

GraphInput GraphInput::as_sample_of(const GraphKind& kind) const {
  if (!dataset) return *this;
  DatasetSpec sample = *dataset;
  ReadOptions& options = sample.options;
  options.is_sample = true;
  options.directed = kind.directed;
  options.bipartite = kind.bipartite;
  if (kind.weighted && options.weights.empty()) options.weights = "true";
  if (!kind.classes.empty() && options.classes.empty()) options.classes = "class";
  return {name, std::nullopt, read_dataset(sample, {})};
}

std::vector<std::string> surprises(std::vector<std::string> notes, const GraphKind& kind) {
  std::erase(notes, feature_names(kind.features()) + " kept");
  return notes;
}

py::tuple python_graph(const Network& graph, std::span<const std::string> labels) {
  const GraphKind& kind = graph.kind();
  const EdgeRows rows = graph.rows();
  std::vector<std::uint32_t> classes;
  std::vector<std::uint8_t> sides;
  for (const Color color : graph.colors()) {
    classes.push_back(class_of(color));
    sides.push_back(side_of(color) == Side::right ? 1 : 0);
  }
  const auto only_if = [](bool there, const py::object& bytes) {
    return there ? bytes : py::none();
  };
  return py::make_tuple(graph.simple().node_count(), python_texts(labels), bytes_of(rows.edges),
                        kind.directed, only_if(kind.weighted, bytes_of(rows.weights)),
                        python_texts(kind.classes), bytes_of(classes),
                        only_if(kind.bipartite, bytes_of(sides)));
}

void bind_graphs(py::module_& module) {
  const py::class_<GraphInput> input(module, "Input");
  module.def("dataset", dataset_input)
      .def("table", table_input)
      .def("write_graph", write_input)
      .def("end_columns", ends_by_name);
}

}  // namespace cnrg
