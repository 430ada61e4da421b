// The installed library, over the same functions and seeds as the commands.

#include <fmt/core.h>

#include <algorithm>
#include <cnrg/cnrg.hpp>

#include "core/files.hpp"
#include "core/json.hpp"
#include "core/names.hpp"
#include "core/version.hpp"
#include "experiment/keys.hpp"
#include "grammar/grammar_file.hpp"
#include "io/read.hpp"
#include "io/write.hpp"
#include "metrics/grammar_scores.hpp"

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

/// The graph of `options.source`, numbered as the grammar's nodes are.
cnrg::Graph learnt_graph(const GrammarFile& file, const GenerateOptions& options) {
  if (!options.source)
    throw InputError("max_overlap needs `source`: a grammar does not hold the graph's edges");
  const Source source = source_of(*options.source, "all");
  cnrg::Graph graph = align_by_label(source.graph, source.labels, file.labels);
  if (graph.edge_count() == file.grammar.edge_count() && measure_targets(graph) == file.targets)
    return graph;
  throw InputError(Access::data(*options.source).name +
                   " is not the graph that this grammar was learnt from");
}

void add_scores(Scores& all, const cnrg::Scores& scores) {
  for (const Score& score : scores) all[std::string(score.name)] = score.value;
}

}  // namespace

Graph::Graph(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Graph Graph::read(const std::filesystem::path& file) {
  return Access::graph(read_graph(file), file.string());
}

Graph Graph::from_edges(const std::vector<std::pair<std::int64_t, std::int64_t>>& edges) {
  check_range("the number of edges", edges.size(), 1, graph_size_limit / 2 - 1);
  std::vector<std::int64_t> numbers;
  for (const auto& [u, v] : edges) numbers.insert(numbers.end(), {u, v});
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  const auto node = [&](std::int64_t number) {
    return static_cast<Node>(std::ranges::lower_bound(numbers, number) - numbers.begin());
  };
  EdgeTable table;
  for (const std::int64_t number : numbers) table.labels.push_back(std::to_string(number));
  for (const auto& [u, v] : edges) table.edges.push_back({node(u), node(v)});
  return Access::graph(std::move(table), "the given graph");
}

void Graph::write(const std::filesystem::path& file) const {
  write_graph(file, make_multigraph(data_->table, data_->name), labels());
}

const std::vector<std::string>& Graph::labels() const { return data_->table.labels; }
const std::vector<std::string>& Graph::notes() const { return data_->table.notes; }

std::vector<std::pair<std::size_t, std::size_t>> Graph::edges() const {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const auto [u, v] : data_->table.edges) pairs.emplace_back(u, v);
  return pairs;
}

Grammar::Grammar(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Grammar Grammar::load(const std::filesystem::path& file) {
  return Access::grammar(parse_grammar_file(read_file(file), file.string()));
}

void Grammar::save(const std::filesystem::path& file) const {
  write_file(file, format_grammar_file(data_->file));
}

Scores Grammar::scores() const {
  Scores scores;
  add_scores(scores, grammar_scores(data_->file.grammar));
  return scores;
}

Grammar learn(const Graph& graph, const LearnOptions& options) {
  const Clusterer& clusterer = find_clusterer(options.clusterer);
  const Policy& policy = find_policy(options.policy);
  const Oversize oversize = parse_oversize(options.oversize);
  check_range("mu", options.mu, 2, mu_limit);
  check_range("seed", options.seed, 0, seed_limit);
  check_range("repeat", options.repeat, 1, count_limit);
  Source source = source_of(graph, options.component);

  const Key tree_key =
      dendrogram_key(content_key(source.graph), clusterer, options.seed, options.repeat);
  const Origin origin{grammar_key(tree_key, policy, options.mu, oversize),
                      std::string(clusterer.name),
                      std::string(policy.name),
                      options.mu,
                      std::string(oversize_name(oversize)),
                      options.seed,
                      options.repeat};
  const Extractor extractor(source.graph, cluster(source.graph, clusterer, seed_of(tree_key)));
  return Access::grammar({origin,
                          extractor.extract(policy, options.mu, oversize, seed_of(origin.key)),
                          std::move(source.labels), measure_targets(source.graph)});
}

Graph generate(const Grammar& grammar, const GenerateOptions& options) {
  const Model& model = find_model(options.model);
  check_range("sample", options.sample, 1, count_limit);
  ModelChoice choice{std::string(model.name), &model};
  for (const auto& [name, value] : options.settings)
    choice.settings.set(find_named(model.options, "option", name), exact_number(value));

  const GrammarFile& file = Access::file(grammar);
  std::optional<cnrg::Graph> source;
  if (needs_source(choice.settings)) source = learnt_graph(file, options);
  const Fitted fitted{file.grammar, [&]() -> const Targets& { return file.targets; },
                      source ? &*source : nullptr};
  const Key key =
      graph_key(file.origin.key, choice, options.seed.value_or(file.origin.seed), options.sample);
  const Sample sample = cnrg::generate(fitted, model, choice.settings, seed_of(key));

  EdgeTable table;
  for (Node v = 0; v < sample.graph.simple().node_count(); ++v)
    table.labels.push_back(model.nodes_correspond() ? file.labels[v] : std::to_string(v));
  for (const auto [u, v, multiplicity] : sample.graph.edges())
    table.edges.insert(table.edges.end(), multiplicity, {u, v});
  if (!sample.warning.empty()) table.notes.push_back(sample.warning);
  return Access::graph(std::move(table), "the generated graph");
}

Scores compare(const Graph& source, const Graph& other, const CompareOptions& options) {
  Source kept = source_of(source, options.component);
  const auto& [table, name] = Access::data(other);
  const Profile ours(Multigraph(std::move(kept.graph)));
  const Profile theirs(make_multigraph(table, name));
  const Comparison graphs{ours, theirs};

  Scores scores{{"nodes", theirs.graph().node_count()}, {"edges", theirs.graph().edge_count()}};
  for (const std::string& word : options.metrics) {
    if (word == "nodes" || word == "edges") continue;
    const Metric& metric = find_metric(word);
    check_size_limit(metric, Access::data(source).name, ours.graph().node_count());
    check_size_limit(metric, name, theirs.graph().node_count());
    if (metric.score != score_edge_overlap) {
      add_scores(scores, metric.score(graphs, options.seed, {}));
      continue;
    }
    add_scores(scores, overlap_by_label(ours, kept.labels, theirs.graph(), table.labels));
  }
  return scores;
}

std::string version() { return std::string(cnrg::version()); }

}  // namespace cnrg::v1
