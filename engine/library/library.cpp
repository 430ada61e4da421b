// The installed library, over the same functions and seeds as the commands.

#include <fmt/format.h>

#include <cnrg/cnrg.hpp>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/json.hpp"
#include "core/version.hpp"
#include "io/kept.hpp"
#include "io/labels.hpp"
#include "io/read.hpp"
#include "io/write.hpp"
#include "method/compare.hpp"
#include "method/learn.hpp"
#include "metrics/sizes.hpp"

namespace cnrg::v1 {

struct Graph::Data {
  EdgeTable table;
  /// For messages.
  std::string name;
};

struct Grammar::Data {
  GrammarFile file;
};

/// Lets the functions below into the two classes.
struct Access {
  static const Graph::Data& data(const Graph& graph) { return *graph.data_; }
  static const GrammarFile& file(const Grammar& grammar) { return grammar.data_->file; }

  static Graph graph(EdgeTable table, std::string name) {
    return Graph(std::make_shared<Graph::Data>(Graph::Data{std::move(table), std::move(name)}));
  }
  static Grammar grammar(GrammarFile file) {
    return Grammar(std::make_shared<Grammar::Data>(Grammar::Data{std::move(file)}));
  }
};

namespace {

void check_range(std::string_view name, std::uint64_t value, std::uint64_t least,
                 std::uint64_t most) {
  if (value < least || value > most)
    throw InputError(fmt::format("{} must be from {} to {}, not {}", name, least, most, value));
}

Source source_of(const Graph& graph, std::string_view component) {
  const auto& [table, name] = Access::data(graph);
  return make_source(table, parse_component(component), name);
}

Scores by_name(const cnrg::Scores& scores) {
  Scores named;
  for (const Score& score : scores) named[std::string(score.name)] = score.value;
  return named;
}

}  // namespace

Graph::Graph(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Graph Graph::read(const std::filesystem::path& file) { return read(file, {}); }

Graph Graph::read(const std::filesystem::path& file, const Keep& keep) {
  const ReadOptions options{.directed = keep.directed,
                            .bipartite = keep.bipartite,
                            .weights = keep.weights,
                            .classes = keep.classes};
  return Access::graph(read_graph(file, options), file.string());
}

Graph Graph::from_edges(const std::vector<std::pair<std::int64_t, std::int64_t>>& edges) {
  return from_edges(edges, {});
}

Graph Graph::from_edges(const std::vector<std::pair<std::int64_t, std::int64_t>>& edges,
                        const Attributes& attributes) {
  const std::string name = "the given graph";
  check_range("the number of edges", edges.size(), 1, graph_size_limit / 2 - 1);
  LabelIndex index(2 * edges.size());
  EdgeTable table;
  for (const auto& [u, v] : edges)
    table.edges.push_back({index.number_of_integer(u), index.number_of_integer(v)});
  for (const auto& [node, node_class] : attributes.classes) index.number_of_integer(node);
  std::move(index).finish(table);
  for (std::size_t v = 0; v < table.labels.size() && !attributes.classes.empty(); ++v) {
    const auto found = attributes.classes.find(std::stoll(table.labels[v]));
    table.classes.push_back(found == attributes.classes.end() ? "" : found->second);
  }
  table.weights = attributes.weights;
  keep_given_features(table, attributes.directed, attributes.bipartite, name);
  return Access::graph(std::move(table), name);
}

void Graph::write(const std::filesystem::path& file) const {
  write_graph(file, make_network(data_->table, data_->name), labels());
}

const std::vector<std::string>& Graph::labels() const { return data_->table.labels; }
bool Graph::is_directed() const { return data_->table.directed; }
const std::vector<double>& Graph::weights() const { return data_->table.weights; }
const std::vector<std::string>& Graph::classes() const { return data_->table.classes; }
const std::vector<std::string>& Graph::notes() const { return data_->table.notes; }

std::vector<std::pair<std::size_t, std::size_t>> Graph::edges() const {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const auto [u, v] : data_->table.edges) pairs.emplace_back(u, v);
  return pairs;
}

std::vector<int> Graph::sides() const {
  std::vector<int> sides;
  for (const Side side : data_->table.sides) sides.push_back(side == Side::right ? 1 : 0);
  return sides;
}

Grammar::Grammar(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Grammar Grammar::load(const std::filesystem::path& file) {
  return Access::grammar(parse_grammar_file(read_file(file), file.string()));
}

void Grammar::save(const std::filesystem::path& file) const {
  write_file(file, format_grammar_file(data_->file));
}

Scores Grammar::scores() const { return by_name(grammar_scores(data_->file.grammar)); }

Grammar learn(const Graph& graph, const LearnOptions& options) {
  const Recipe recipe =
      Recipe::of({{}, options.clusterer, options.policy, options.mu, options.oversize});
  check_range("seed", options.seed, 0, seed_limit);
  check_range("repeat", options.repeat, 1, count_limit);
  return Access::grammar(Learnt(source_of(graph, options.component), recipe, options.seed,
                                options.repeat, nullptr, true)
                             .grammar_file());
}

Graph generate(const Grammar& grammar, const GenerateOptions& options) {
  ModelChoice choice = choose_model(options.model);
  check_range("sample", options.sample, 1, count_limit);
  for (const auto& [name, value] : options.settings) choice.set(name, exact_number(value));
  const Sampler sampler(Access::file(grammar), choice, options.seed, [&](std::string_view option) {
    if (options.source) return source_of(*options.source, "all");
    throw InputError(
        fmt::format("{} needs `source`: a grammar does not hold the graph's edges", option));
  });
  const Sample sample = sampler.draw(options.sample);

  EdgeTable table = table_of(sample.graph, sampler.labels());
  if (!sample.warning.empty()) table.notes.push_back(sample.warning);
  return Access::graph(std::move(table), "the generated graph");
}

Scores compare(const Graph& source, const Graph& other, const CompareOptions& options) {
  const auto& [table, name] = Access::data(other);
  return by_name(cnrg::compare(source_of(source, options.component), Access::data(source).name,
                               table, name, choose_metrics(options.metrics), {options.seed}));
}

std::string version() { return std::string(cnrg::version()); }

}  // namespace cnrg::v1
