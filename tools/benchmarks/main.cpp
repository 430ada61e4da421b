// Times the library's kernels for tools/bench, and prints a name and its figures on each line.
//
//   cnrg_bench kernels GRAPH [NAME...]              on one thread, the best of several calls
//   cnrg_bench scale SHAPE EDGES THREADS [NAME...]  seconds, bytes and CPU seconds of one call
//   cnrg_bench read FILE
//   cnrg_bench write SHAPE EDGES FILE
//   cnrg_bench copy GRAPH FILE                      as it is numbered here, for the peers

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <string>
#include <vector>

#include "boost_peers.hpp"
#include "cluster/clusterer.hpp"
#include "core/parallel.hpp"
#include "experiment/dataset.hpp"
#include "grammar/extract.hpp"
#include "io/read.hpp"
#include "io/write.hpp"
#include "linalg/eigenpairs.hpp"
#include "measure.hpp"
#include "metrics/metric.hpp"
#include "metrics/modularity.hpp"
#include "metrics/orbits.hpp"
#include "metrics/shells.hpp"
#include "models/generator.hpp"
#include "models/sampling.hpp"
#include "models/summarizers/summarizer.hpp"
#include "synthetic.hpp"

namespace cnrg::bench {
namespace {

using Names = std::span<const std::string>;
using Timer = std::function<void(std::string_view name, const std::function<void()>& work)>;

bool wanted(Names names, std::string_view name) {
  return names.empty() || std::ranges::count(names, name) > 0;
}

Grammar learn(const Graph& graph) {
  return Extractor(graph, cluster(graph, find_clusterer("leiden"), 1))
      .extract(find_policy("greedy_level_dl"), 4, Oversize::split, 1);
}

/// Each policy includes the splitting of wide nodes, but not the order of merges that all share.
void time_policies(const Extractor& extractor, const Timer& time) {
  for (const Policy& policy : policies())
    time(fmt::format("policy:{}", policy.name),
         [&] { extractor.extract(policy, 4, Oversize::split, 1); });
}

void score_alone(const Graph& graph, std::string_view metric) {
  const Profile profile{Multigraph(graph)};
  find_metric(metric).score({profile, profile}, 1, {});
}

void time_beside_boost(const Graph& graph, const Timer& time) {
  Rng rng(1);
  std::vector<Node> starts = random_order(graph.node_count(), rng);
  starts.resize(std::min(starts.size(), ShellSearch::width));
  time("searches", [&] { ShellSearch(graph).from(starts, {}); });
  time("boost_searches", [&] { boost_searches(graph, starts); });
  time("clustering", [&] { score_alone(graph, "clustering"); });
  time("boost_clustering", [&] { boost_mean_clustering(graph); });
}

void kernels(const Graph& graph, Names names) {
  const Timer time = [&](std::string_view name, const std::function<void()>& work) {
    if (wanted(names, name)) fmt::print("{} {}\n", name, best_seconds(work));
  };
  const auto flat_leiden = [&](std::uint64_t seed) {
    Rng rng(seed);
    return leiden_divider({})(graph, rng);
  };
  std::uint64_t seed = 0;
  time("leiden", [&] { flat_leiden(++seed); });
  double total = 0;
  for (seed = 0; seed < 20 && wanted(names, "modularity"); ++seed)
    total += modularity(graph, flat_leiden(seed));
  if (wanted(names, "modularity")) fmt::print("modularity {}\n", total / 20);
  time("grammar", [&] { learn(graph); });
  time("orbits", [&] { count_orbits(graph); });
  time("eigenvalues", [&] { largest_eigenvalues(laplacian(graph), 10, ++seed); });
  time_beside_boost(graph, time);

  const Extractor extractor(graph, cluster(graph, find_clusterer("leiden"), 1));
  const Grammar grammar = extractor.extract(find_policy("greedy_level_dl"), 4, Oversize::split, 1);
  time_policies(extractor, time);
  // Samples differ in the way they take, so this is of twenty.
  time("twenty_samples", [&] {
    for (seed = 0; seed < 20; ++seed) find_generator("cnrg").draw({&grammar}, {}, seed, {});
  });
}

void scale(const Graph& graph, Names names) {
  const Timer time = [&](std::string_view name, const std::function<void()>& work) {
    if (!wanted(names, name)) return;
    const auto [seconds, bytes, cpu_seconds] = usage_of(work);
    fmt::print("{} {} {} {}\n", name, seconds, bytes, cpu_seconds);
    std::fflush(stdout);
  };
  for (const Clusterer& clusterer : clusterers())
    time(fmt::format("clusterer:{}", clusterer.name), [&] { cluster(graph, clusterer, 1); });
  for (const char* name : {"lambda", "deltacon_fast", "gcd", "paths", "cores", "components",
                           "clustering", "modularity", "reidentified"})
    time(fmt::format("metric:{}", name), [&] { score_alone(graph, name); });
  const Network network = Multigraph(graph);
  for (const Generator& rival : generators()) {
    if (rival.fit == nullptr) continue;
    time(fmt::format("rival:{}", rival.name), [&] {
      const Fit fit = rival.fit(network, {}, 1, {});
      rival.draw({.fit = &fit, .source = &network}, {}, 1, {});
    });
  }
  for (const Summarizer& summarizer : summarizers())
    time(fmt::format("rival:{}", summarizer.name), [&] { summarizer.summarize(graph, 1, {}); });
  const auto needs_grammar = [](const std::string& name) {
    return name.starts_with("policy") || name.starts_with("model");
  };
  if (!names.empty() && std::ranges::none_of(names, needs_grammar)) return;

  const Extractor extractor(graph, cluster(graph, find_clusterer("leiden"), 1));
  const Grammar grammar = extractor.extract(find_policy("greedy_level_dl"), 4, Oversize::split, 1);
  time_policies(extractor, time);
  const Lazy<Targets> targets;
  const Fitted fitted{&grammar, nullptr, [&]() -> const Targets& {
                        return targets.get({},
                                           [&](const Cancel&) { return measure_targets(graph); });
                      }};
  for (const Generator& model : generators()) {
    if (model.fit != nullptr) continue;
    // At its usual effort, cnrg_guided would take most of the benchmark's time.
    Settings settings;
    for (const Option& option : model.options) {
      if (option.name == "effort") settings.set(option, "0.1");
    }
    time(fmt::format("model:{}", model.name), [&] { model.draw(fitted, settings, 1, {}); });
  }
}

int run(Names words) {
  if (words.size() >= 2 && words[0] == "kernels") {
    const Graph graph = load_dataset(name_dataset(words[1]), "").graph.simple();
    with_threads(1, [&] { kernels(graph, words.subspan(2)); });
  } else if (words.size() >= 4 && words[0] == "scale") {
    const Graph graph = synthetic_graph(words[1], std::stoul(words[2]));
    with_threads(std::stoul(words[3]), [&] { scale(graph, words.subspan(4)); });
  } else if (words.size() == 4 && words[0] == "write") {
    write_graph(words[3], Multigraph(synthetic_graph(words[1], std::stoul(words[2]))), {});
  } else if (words.size() == 2 && words[0] == "read") {
    fmt::print("read {}\n", best_seconds([&] { read_graph(words[1]); }));
  } else if (words.size() == 3 && words[0] == "copy") {
    write_graph(words[2], load_dataset(name_dataset(words[1]), "").graph, {});
  } else {
    fmt::print(stderr, "This program is run by tools/bench.\n");
    return 2;
  }
  return 0;
}

}  // namespace
}  // namespace cnrg::bench

int main(int count, char** words) {
  try {
    return cnrg::bench::run(std::vector<std::string>(words + 1, words + count));
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}
