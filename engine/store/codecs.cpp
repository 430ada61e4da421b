#include "store/codecs.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/text.hpp"

namespace cnrg {
namespace {

/// Sorted edge lists, as each node's count of higher neighbours and the gaps between those.
class EdgeWriter {
 public:
  void add(Node node_count, std::span<const MultiEdge> edges) {
    const std::size_t first = counts_.size();
    counts_.resize(first + node_count, 0);
    std::size_t gap = gaps_.size();
    std::size_t first_gap = first_gaps_.size();
    std::size_t edge = extra_copies_.size();
    for (Column* column : {&gaps_, &first_gaps_, &extra_copies_})
      column->resize(column->size() + edges.size());
    Node previous = 0;
    for (const auto [u, v, multiplicity] : edges) {
      // Both are written, since a branch here cannot be predicted.
      const std::size_t is_first = counts_[first + u]++ == 0 ? 1 : 0;
      first_gaps_[first_gap] = v - u - 1;
      gaps_[gap] = v - previous - 1;
      first_gap += is_first;
      gap += 1 - is_first;
      previous = v;
      extra_copies_[edge++] = multiplicity - 1;
    }
    gaps_.resize(gap);
    first_gaps_.resize(first_gap);
  }

  void write(BlobWriter& blob) {
    if (std::ranges::all_of(extra_copies_, std::logical_not())) extra_copies_.clear();
    for (const Column* column : {&counts_, &first_gaps_, &gaps_, &extra_copies_})
      blob.column(*column);
  }

 private:
  Column counts_;
  Column first_gaps_;
  Column gaps_;
  Column extra_copies_;
};

class EdgeReader {
 public:
  explicit EdgeReader(BlobReader& blob)
      : counts_(blob.column()),
        first_gaps_(blob.column()),
        gaps_(blob.column()),
        extra_copies_(blob.column()) {
    expect_consistent(counts_.size() < graph_size_limit);
  }

  Node node_count() const { return static_cast<Node>(counts_.size()); }

  std::vector<MultiEdge> take(Node node_count) {
    std::vector<MultiEdge> edges;
    for (Node u = 0; u < node_count; ++u) {
      std::uint64_t v = u;
      for (std::uint32_t i = 0, count = counts_.next(); i < count; ++i) {
        v += std::uint64_t{1} + (i == 0 ? first_gaps_ : gaps_).next();
        const std::uint32_t extra = extra_copies_.size() == 0 ? 0 : extra_copies_.next();
        copies_ += std::uint64_t{1} + extra;
        expect_consistent(v < node_count && copies_ < graph_size_limit);
        edges.push_back({u, static_cast<Node>(v), extra + 1});
      }
    }
    return edges;
  }

  void finish() const {
    expect_consistent(counts_.done() && first_gaps_.done() && gaps_.done() && extra_copies_.done());
  }

 private:
  Cursor counts_;
  Cursor first_gaps_;
  Cursor gaps_;
  Cursor extra_copies_;
  std::uint64_t copies_ = 0;
};

/// The steps between the labels, if they are rising whole numbers written plainly.
std::optional<Column> label_steps(std::span<const std::string> labels) {
  Column steps;
  std::int64_t previous = 0;
  for (const std::string& label : labels) {
    const std::int64_t value = parse_integer(label).value_or(-1);
    if (value < previous || value - previous > no_node || std::to_string(value) != label)
      return std::nullopt;
    steps.push_back(static_cast<std::uint32_t>(value - std::exchange(previous, value)));
  }
  return steps;
}

/// What follows the skeleton. Weights are places among the distinct ones, which often are few.
void write_features(BlobWriter& blob, const Network& network) {
  const GraphKind& kind = network.kind();
  blob.number(kind.features());
  blob.bytes(encode_labels(kind.classes));
  blob.column(network.colors());
  Column arcs;  // up and down, for each edge
  for (const auto [u, v] : kind.directed ? network.simple().edges() : std::vector<Edge>())
    arcs.insert(arcs.end(), {network.arcs(slot_of(network.simple(), u, v)),
                             network.arcs(slot_of(network.simple(), v, u))});
  blob.column(arcs);
  const std::vector<double> weights =
      kind.weighted ? network.rows().weights : std::vector<double>();
  std::vector<double> distinct = weights;
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  Column halves;
  for (const double weight : distinct) {
    const auto bits = std::bit_cast<std::uint64_t>(weight);
    halves.insert(halves.end(),
                  {static_cast<std::uint32_t>(bits >> 32), static_cast<std::uint32_t>(bits)});
  }
  blob.column(halves);
  Column places;
  for (const double weight : weights)
    places.push_back(
        static_cast<std::uint32_t>(std::ranges::lower_bound(distinct, weight) - distinct.begin()));
  blob.column(places);
}

Network read_features(BlobReader& blob, Node node_count, std::span<const MultiEdge> edges) {
  const std::uint64_t features = blob.number();
  const GraphKind kind{(features & with_direction) != 0, (features & with_sides) != 0,
                       (features & with_weights) != 0, decode_labels(blob.bytes())};
  Column colors = blob.column();
  Cursor arcs(blob.column());
  EdgeRows rows;
  for (const auto [u, v, multiplicity] : edges) {
    const std::uint32_t up = kind.directed ? arcs.next() : multiplicity;
    const std::uint32_t down = kind.directed ? arcs.next() : 0;
    expect_consistent(std::max(up, down) == multiplicity);
    rows.edges.insert(rows.edges.end(), up, {u, v});
    rows.edges.insert(rows.edges.end(), down, {v, u});
  }
  const Column halves = blob.column();
  for (const std::size_t place : blob.column()) {
    expect_consistent(2 * place + 1 < halves.size());
    rows.weights.push_back(
        std::bit_cast<double>(std::uint64_t{halves[2 * place]} << 32 | halves[2 * place + 1]));
    expect_consistent(std::isfinite(rows.weights.back()));
  }
  expect_consistent(arcs.done() && features == kind.features());
  return as_stored([&] { return Network(kind, node_count, std::move(colors), rows); });
}

}  // namespace

std::string encode_graph(const Network& graph) {
  const bool plain = graph.kind().features() == 0;
  BlobWriter blob(plain ? BlobKind::graph : BlobKind::network);
  EdgeWriter edges;
  edges.add(graph.simple().node_count(), graph.edges());
  edges.write(blob);
  if (!plain) write_features(blob, graph);
  return std::move(blob).finish();
}

Network decode_graph(std::string_view blob) {
  const bool plain = !blob.starts_with(static_cast<char>(BlobKind::network));
  BlobReader reader(blob, plain ? BlobKind::graph : BlobKind::network);
  EdgeReader edges(reader);
  const std::vector<MultiEdge> list = edges.take(edges.node_count());
  edges.finish();
  Network graph = plain ? Network(from_sorted_edges(edges.node_count(), list))
                        : read_features(reader, edges.node_count(), list);
  reader.finish();
  return graph;
}

std::string encode_labels(std::span<const std::string> labels) {
  BlobWriter blob(BlobKind::labels);
  const auto steps = label_steps(labels);
  blob.number(steps ? 1 : 0);
  if (steps) {
    blob.column(*steps);
  } else {
    Column lengths;
    for (const std::string& label : labels)
      lengths.push_back(static_cast<std::uint32_t>(label.size()));
    blob.column(lengths);
    blob.bytes(join(labels, ""));
  }
  return std::move(blob).finish();
}

std::vector<std::string> decode_labels(std::string_view blob) {
  BlobReader reader(blob, BlobKind::labels);
  const bool numeric = reader.number() != 0;
  const Column steps = reader.column();
  const std::string text = numeric ? "" : reader.bytes();
  reader.finish();
  std::vector<std::string> labels;
  std::uint64_t sum = 0;
  for (const std::uint32_t step : steps) {
    sum += step;
    expect_consistent(numeric || sum <= text.size());
    labels.push_back(numeric ? std::to_string(sum) : text.substr(sum - step, step));
  }
  return labels;
}

std::string encode_dendrogram(const Dendrogram& tree) {
  Column of_leaves;
  Column of_inner;
  for (TreeNode t = 0; t < tree.root(); ++t) {
    (tree.is_leaf(t) ? of_leaves : of_inner)
        .push_back(tree.parent(t) - std::max(t, tree.leaf_count()));
  }
  BlobWriter blob(BlobKind::dendrogram);
  blob.column(of_leaves);
  blob.column(of_inner);
  return std::move(blob).finish();
}

Dendrogram decode_dendrogram(std::string_view blob) {
  BlobReader reader(blob, BlobKind::dendrogram);
  std::vector<TreeNode> parents = reader.column();
  const auto n = static_cast<Node>(parents.size());
  for (TreeNode& parent : parents) parent += n;
  for (const std::uint32_t step : reader.column())
    parents.push_back(static_cast<TreeNode>(parents.size()) + step);
  reader.finish();
  parents.push_back(no_node);
  return as_stored([&] { return Dendrogram(std::max(n, 1U), std::move(parents)); });
}

Grammar decode_spelt_grammar(std::string_view blob) {
  BlobReader reader(blob, BlobKind::grammar);
  const Column sizes = reader.column();
  Cursor nodes(reader.column());
  EdgeReader edges(reader);
  Grammar grammar;
  for (const Node size : sizes) {
    expect_consistent(size > 0);
    Rule& rule = grammar.rules.emplace_back();
    while (rule.size() < size) {
      const std::uint32_t code = nodes.next();
      rule.nodes.push_back({code % 2 == 1, code / 2});
      rule.omega += code / 2;
    }
    rule.edges = edges.take(size);
  }
  edges.finish();
  read_derivation(reader, grammar);
  grammar.terminals = reader.column();
  reader.finish();
  expect_consistent(nodes.done());
  as_stored([&] { check_grammar(grammar); });
  return grammar;
}

void write_derivation(BlobWriter& blob, const Grammar& grammar) {
  // Rules are numbered as they are first used, so 0 can stand for "the next new one".
  Column steps;
  RuleId next_new = 0;
  for (const RuleId id : grammar.derivation) {
    steps.push_back(id == next_new ? 0 : id + 1);
    if (id == next_new) ++next_new;
  }
  blob.column(steps);
}

void read_derivation(BlobReader& blob, Grammar& grammar) {
  grammar.derivation = blob.column();
  RuleId next_new = 0;
  for (RuleId& id : grammar.derivation) {
    id = id == 0 ? next_new++ : id - 1;
    expect_consistent(id < grammar.rules.size());
    ++grammar.rules[id].frequency;
  }
}

std::string encode_fit(const Fit& fit) {
  BlobWriter blob(BlobKind::fit);
  blob.number(std::bit_cast<std::uint64_t>(fit.model_bits));
  blob.number(fit.columns.size());
  for (const Column& column : fit.columns) blob.column(column);
  blob.number(fit.reals.size());
  for (const double real : fit.reals) blob.number(std::bit_cast<std::uint64_t>(real));
  return std::move(blob).finish();
}

Fit decode_fit(std::string_view blob) {
  BlobReader reader(blob, BlobKind::fit);
  Fit fit{std::bit_cast<double>(reader.number())};
  for (std::uint64_t left = reader.number(); left > 0; --left)
    fit.columns.push_back(reader.column());
  for (std::uint64_t left = reader.number(); left > 0; --left)
    fit.reals.push_back(std::bit_cast<double>(reader.number()));
  reader.finish();
  return fit;
}

void check_blob(std::string_view blob) {
  switch (blob.empty() ? BlobKind::graph : static_cast<BlobKind>(blob[0])) {
    case BlobKind::labels:
      decode_labels(blob);
      break;
    case BlobKind::dendrogram:
      decode_dendrogram(blob);
      break;
    case BlobKind::grammar:
      decode_spelt_grammar(blob);
      break;
    case BlobKind::fit:
      decode_fit(blob);
      break;
    default:
      decode_graph(blob);
  }
}

}  // namespace cnrg
