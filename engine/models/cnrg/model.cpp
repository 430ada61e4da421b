#include "models/cnrg/model.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/names.hpp"
#include "grammar/description_length.hpp"
#include "models/cnrg/exact_derivation.hpp"
#include "models/cnrg/guided_wiring.hpp"
#include "models/cnrg/sampled_derivation.hpp"
#include "models/cnrg/simple_wiring.hpp"

namespace cnrg {
namespace {

constexpr Option size_tolerance{"size_tolerance",
                                "How far the node count may be from the source's, as a share of it",
                                Sampling{}.size_tolerance, 0, 1};
constexpr Option regrow_sweeps{
    "sweeps", "Passes over a derivation that has to be regrown", Sampling{}.sweeps, 1, 10'000,
    true};
constexpr Option max_overlap{"max_overlap", "The largest share of the source's edges to keep", 1, 0,
                             1};
constexpr Option effort{"effort", "How long to anneal, as a multiple of the usual", 1, 0.001, 1000};
constexpr std::array sampled_options{size_tolerance, regrow_sweeps};
constexpr std::array guided_options{max_overlap, effort};

Derivation derive(const Grammar& grammar, DerivationKind kind, const Settings& settings, Rng& rng,
                  const Cancel& cancel, Sample& sample) {
  if (kind == DerivationKind::kept) {
    sample.model_bits += derivation_bits(grammar);
    return grammar.derivation;
  }
  if (kind == DerivationKind::exact) return exact_derivation(grammar, rng);
  const Sampling sampling{settings[size_tolerance],
                          static_cast<std::size_t>(settings[regrow_sweeps])};
  SampledDerivation derivation = sample_derivation(grammar, sampling, rng, cancel);
  sample.note = derivation.regrown ? "regrown" : "sampled";
  return std::move(derivation.steps);
}

Targets by_terminal(const Targets& targets, const Grammar& grammar) {
  Targets moved{{}, {}, targets.quads};
  for (const Node v : grammar.terminals) {
    moved.triangles.push_back(targets.triangles[v]);
    moved.neighbor_degrees.push_back(targets.neighbor_degrees[v]);
  }
  return moved;
}

Wiring guide(Wiring wiring, const Fitted& fitted, const Settings& settings, Rng& rng,
             const Cancel& cancel, Sample& sample) {
  const Grammar& grammar = fitted.grammar;
  Guidance guidance{by_terminal(fitted.targets(), grammar), settings[effort]};
  sample.model_bits += target_bits(guidance.targets);
  if (!needs_source(settings)) return guide_wiring(std::move(wiring), guidance, rng, cancel);

  // To avoid the source's edges, the model has to know them all.
  sample.model_bits = lossless_bits(grammar) + target_bits(guidance.targets);
  const Graph source = renumbered(*fitted.source, inverse(grammar.terminals), grammar.node_count());
  const auto edges = static_cast<double>(source.edge_count());
  guidance.source = &source;
  guidance.most_shared = static_cast<std::size_t>(std::floor(settings[max_overlap] * edges + 1e-9));
  wiring = guide_wiring(std::move(wiring), guidance, rng, cancel);
  if (const std::size_t shared = shared_edge_count(source, wiring.graph().simple());
      shared > guidance.most_shared) {
    sample.warning = fmt::format(
        "this grammar cannot reach max_overlap {}: its rules hold {:.3f} of the source's edges in "
        "place. A smaller mu, or the clusterer conductance, leaves more freedom",
        settings[max_overlap], static_cast<double>(shared) / edges);
  }
  return wiring;
}

}  // namespace

std::span<const Model> models() {
  using enum DerivationKind;
  using enum WiringKind;
  static constexpr std::array<Model, 4> table{{
      {"cnrg", "the paper's: rules drawn by frequency, edges dealt at random", 1, sampled, random,
       sampled_options},
      {"cnrg_exact",
       "the source's rules in a new order: its exact size, and few parallel edges",
       1,
       exact,
       simple,
       {},
       1},
      {"cnrg_ordered",
       "the source's derivation, wired anew: every node keeps its degree",
       1,
       kept,
       simple,
       {},
       0.3},
      {"cnrg_guided", "cnrg_ordered, rewired towards the source's graphlets: the most faithful", 1,
       kept, guided, guided_options, 40},
  }};
  return table;
}

const Model& find_model(std::string_view name) { return find_named(models(), "model", name); }

bool needs_source(const Settings& settings) { return settings[max_overlap] < 1; }

Sample generate(const Fitted& fitted, const Model& model, const Settings& settings,
                std::uint64_t seed, const Cancel& cancel) {
  if (needs_source(settings) && fitted.source == nullptr)
    throw InputError("max_overlap needs the source graph, whose edges a grammar does not hold");
  const Grammar& grammar = fitted.grammar;
  Rng rng(seed);
  Sample sample{{}, grammar_bits(grammar)};
  Wiring wiring = wire_at_random(
      grammar, derive(grammar, model.derivation, settings, rng, cancel, sample), rng);
  if (model.wiring != WiringKind::random) wiring = without_parallel_edges(wiring, rng, cancel);
  if (model.wiring == WiringKind::guided)
    wiring = guide(std::move(wiring), fitted, settings, rng, cancel, sample);
  sample.graph = model.nodes_correspond() ? wiring.graph(grammar.terminals) : wiring.graph();
  return sample;
}

}  // namespace cnrg
