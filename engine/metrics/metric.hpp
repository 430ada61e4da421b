#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/about.hpp"
#include "metrics/profile.hpp"

namespace cnrg {

struct Score {
  std::string_view name;
  /// Empty where the value is undefined, and then `reason` says why.
  std::optional<double> value;
  std::string_view reason{};
};
using Scores = std::vector<Score>;

/// Two graphs to be scored, and the work that their metrics share.
struct Comparison {
  Comparison(const Profile& source_graph, const Profile& other_graph, bool correspond = false,
             double times = 1)
      : source(source_graph), other(other_graph), nodes_correspond(correspond), scale(times) {}

  const Profile& source;
  const Profile& other;
  /// Node v of one graph stands for node v of the other.
  bool nodes_correspond;
  /// How many times the source's size the other is meant to have.
  double scale;
  Cache shared;
};

using MetricFunction = Scores(const Comparison& graphs, std::uint64_t seed, const Cancel& cancel);

/// How a metric's needs grow with the graph.
enum class Growth {
  linear,
  /// Linear for each node.
  quadratic,
  /// An n × n matrix.
  dense
};

/// One of the numbers that a job stores.
struct Output {
  /// How to read it.
  enum class Role {
    /// From the source: lower is better.
    distance,
    /// How much of the source a sample gives away: lower is more novel.
    copying,
    /// The graph's own: nearer the source's is better.
    property,
    /// A property that grows with the graph.
    count,
    /// Of a model: lower is more compact.
    size
  };
  static constexpr double unbounded = std::numeric_limits<double>::infinity();

  std::string_view name;
  std::string_view title;
  Role role = Role::distance;
  double least = 0;
  double most = unbounded;
};

/// Its `cost` is for each unit of its growth.
struct Metric : About {
  std::function<MetricFunction> score;
  std::vector<Output> outputs;
  Growth growth = Growth::linear;
  /// The largest graph that it takes, and the metric to use beyond.
  Node node_limit = std::numeric_limits<Node>::max();
  std::string_view scalable{};
};

/// A metric of what only some graphs have, which is what it `keeps`. Where either graph lacks that,
/// its outputs are undefined, and say why.
Metric feature_metric(const About& about, MetricFunction* score, std::vector<Output> outputs);

std::span<const Metric> metrics();

/// Throws `InputError`, with a suggestion, if there is none of that name.
const Metric& find_metric(std::string_view name);

/// Every metric's outputs, then those that are stored unasked.
std::span<const Output> all_outputs();

/// Null for a name that this program does not know.
const Output* find_output(std::string_view name);

/// Throws `InputError` if the graph called `name` is too large for the metric.
void check_size_limit(const Metric& metric, std::string_view name, Node nodes);

}  // namespace cnrg
