#pragma once

// The cnrg library: learn a vertex replacement grammar from a graph, generate graphs from it, and
// score them. With the same seed, each function gives what the command of the same purpose gives.
//
// Names of clusterers, policies, models and metrics are those of the commands. Bad input throws
// `std::runtime_error`, with a message that names the cause. A `Graph` or `Grammar` never changes,
// is cheap to copy, and may be shared between threads.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#pragma GCC visibility push(default)

namespace cnrg::v1 {

/// By name, as in the `results` view. A value that is undefined is empty.
using Scores = std::map<std::string, std::optional<double>>;

/// What to keep of a file besides its edges, as a dataset's keys of these names do.
struct Keep {
  bool directed = false;
  bool bipartite = false;
  /// A file of nodes and their classes, or an attribute of the nodes.
  std::string classes{};
  /// A column's name or number, an attribute of the edges, or "true" for the obvious one.
  std::string weights{};
};

/// What a graph that is built from edges has besides them.
struct Attributes {
  bool directed = false;
  /// Each edge starts on the left side. In a directed graph they need only join two sides.
  bool bipartite = false;
  /// For every node, or for none.
  std::map<std::int64_t, std::string> classes{};
  /// For every edge, or for none.
  std::vector<double> weights{};
};

/// A graph as it was read, built or generated. It may have loops and parallel edges.
class Graph {
 public:
  /// Reads any format that the commands read.
  static Graph read(const std::filesystem::path& file);
  static Graph read(const std::filesystem::path& file, const Keep& keep);

  /// The same graph as a file with these rows would give. The numbers become its labels.
  static Graph from_edges(const std::vector<std::pair<std::int64_t, std::int64_t>>& edges);
  static Graph from_edges(const std::vector<std::pair<std::int64_t, std::int64_t>>& edges,
                          const Attributes& attributes);

  /// In the format that the extension names, and without loops.
  void write(const std::filesystem::path& file) const;

  /// One for each node.
  const std::vector<std::string>& labels() const;

  /// Each end is an index into `labels()`. A parallel edge is repeated.
  std::vector<std::pair<std::size_t, std::size_t>> edges() const;

  /// Whether an edge leads from its first end to its second.
  bool is_directed() const;

  // Each of these is empty unless the graph keeps it.
  /// One for each of `edges()`.
  const std::vector<double>& weights() const;
  /// One for each node.
  const std::vector<std::string>& classes() const;
  /// For each node, 0 for the left side or 1 for the right.
  std::vector<int> sides() const;

  /// What the reader skipped or assumed, or what the model was asked for and could not do.
  const std::vector<std::string>& notes() const;

 private:
  friend struct Access;
  struct Data;
  explicit Graph(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

class Grammar {
 public:
  /// Reads a file from `save`, `cnrg extract` or `cnrg export`.
  static Grammar load(const std::filesystem::path& file);
  void save(const std::filesystem::path& file) const;

  /// `rules`, `dl_bits`, `dl_ratio` and the other measures of its size.
  Scores scores() const;

 private:
  friend struct Access;
  struct Data;
  explicit Grammar(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

struct LearnOptions {
  std::string clusterer = "leiden";
  std::string policy = "greedy_level_dl";
  /// The most nodes in a rule; at least 2.
  std::uint32_t mu = 4;
  /// "split" or "root".
  std::string oversize = "split";
  /// What to keep of the graph: "largest" or "all".
  std::string component = "largest";
  std::uint64_t seed = 1;
  /// Which repeat of an experiment to match, from 1.
  std::uint32_t repeat = 1;
};

/// As `cnrg extract`. Loops are dropped and parallel edges merged first.
Grammar learn(const Graph& graph, const LearnOptions& options = {});

struct GenerateOptions {
  std::string model = "cnrg";
  /// The model's own, such as `size_tolerance`.
  std::map<std::string, double> settings{};
  /// By default, the one that the grammar was learnt with.
  std::optional<std::uint64_t> seed{};
  /// From 1. Each gives another graph.
  std::uint32_t sample = 1;
  /// The graph that the grammar was learnt from. Only `max_overlap` needs it.
  std::optional<Graph> source{};
};

/// As `cnrg generate`.
Graph generate(const Grammar& grammar, const GenerateOptions& options = {});

struct CompareOptions {
  std::vector<std::string> metrics{"lambda", "gcd"};
  /// What to keep of the source: "largest" or "all". The other graph is taken whole.
  std::string component = "largest";
  std::uint64_t seed = 1;
};

/// As `cnrg compare`: the metrics, and the other graph's `nodes` and distinct `edges`.
Scores compare(const Graph& source, const Graph& other, const CompareOptions& options = {});

/// The library's release, as MAJOR.MINOR.PATCH.
std::string version();

}  // namespace cnrg::v1

#pragma GCC visibility pop
