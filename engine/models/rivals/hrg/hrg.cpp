// Hyperedge replacement grammars (Aguiñaga, Palacios, Chiang and Weninger 2016; Aguiñaga, Chiang
// and Weninger 2018): the rules of the tree decompositions of a few breadth-first subgraphs, with
// their frequencies, generating graphs of the source's node count. Fitting costs by the size of the
// subgraphs and not of the source; drawing is O(n).
// The fit's columns are the nodes to draw and the rules; the reals are the rules' weights.

#include <array>
#include <map>

#include "graph/partition.hpp"
#include "models/bits.hpp"
#include "models/rivals/hrg/fixed_size.hpp"
#include "models/rivals/hrg/tilt.hpp"
#include "models/rivals/scaling.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

constexpr Option hrg_subgraphs{"subgraphs",
                               "How many subgraphs the rules are learnt from",
                               4,
                               1,
                               1000,
                               Option::Kind::whole,
                               Option::Bears::on_fit};
constexpr Option hrg_subgraph_size{"subgraph_size",     "The nodes in each of those", 500, 2, 5000,
                                   Option::Kind::whole, Option::Bears::on_fit};

/// The rules' weights are tilted to the size, so each scale has a fit of its own.
constexpr Option hrg_scale = [] {
  Option option = scale_option;
  option.bears = Option::Bears::on_fit;
  return option;
}();

/// The first `size` nodes met from a random one, starting anew whenever a component is used up.
Graph breadth_first_subgraph(const Graph& graph, Node size, Rng& rng) {
  std::vector<Node> met;
  std::vector<bool> seen(graph.node_count(), false);
  const auto meet = [&](Node v) {
    if (seen[v] || met.size() == size) return;
    seen[v] = true;
    met.push_back(v);
  };
  for (std::size_t next = 0; met.size() < size; ++next) {
    while (next == met.size()) meet(rng.below(graph.node_count()));
    // In the order of their numbers, the sample would depend on how the file names its nodes.
    for (const Node i : random_order(graph.degree(met[next]), rng))
      meet(graph.neighbors(met[next])[i]);
  }
  return induced_subgraph(graph, met);
}

Fit fit_hrg(const Network& network, const Settings& settings, std::uint64_t seed,
            const Cancel& cancel) {
  const Graph& source = network.simple();
  const Node n = source.node_count();
  const Node size = std::min(n, static_cast<Node>(settings[hrg_subgraph_size]));
  Rng rng(seed);
  std::map<HyperRule, std::uint32_t> counts;
  for (auto left = size == n ? 1 : static_cast<int>(settings[hrg_subgraphs]); left > 0; --left) {
    const Graph sample = breadth_first_subgraph(source, size, rng);
    const CliqueTree tree = clique_tree(sample, rng, cancel);
    // The bag eliminated last has the hubs. As the root, it would leave only the start rule to add
    // hubs, and those few would take all the growth from a sample's size to the source's.
    Parse parse = parse_by_bags(sample, binarized(rerooted(tree, rng.below(tree.size()))));
    for (HyperRule& rule : parse.rules) ++counts[std::move(rule)];
  }
  const Node wanted = scaled_nodes(n, settings[hrg_scale]);
  Fit fit{count_bits(n) + count_bits(counts.size()), {{wanted}, {}}};
  std::vector<HyperRule> rules;
  std::vector<std::uint32_t> frequencies;
  for (const auto& [rule, frequency] : counts) {
    fit.model_bits += hyper_rule_bits(rule) + gamma_bits(frequency);
    write_hyper_rule(rule, fit.columns[1]);
    rules.push_back(rule);
    frequencies.push_back(frequency);
  }
  fit.reals = tilted_weights(rules, frequencies, wanted, cancel);
  return fit;
}

Network draw_hrg(const Fit& fit, const Network& /*source*/, double /*scale*/, std::uint64_t seed,
                 const Cancel& cancel) {
  const std::vector<HyperRule> rules = read_hyper_rules(fit.columns[1]);
  Rng rng(seed);
  return Multigraph(derived_graph(
      rules, derivation_of_size(rules, fit.reals, fit.columns[0][0], rng, cancel), cancel));
}

}  // namespace

Generator hrg_model() {
  static constexpr std::array options{hrg_subgraphs, hrg_subgraph_size, hrg_scale};
  return {{"hrg", "a hyperedge replacement grammar from tree decompositions of subgraphs", 1, 0.1,
           options},
          Nodes::fresh,
          from_fit(draw_hrg),
          fit_hrg,
          3};
}

}  // namespace cnrg
