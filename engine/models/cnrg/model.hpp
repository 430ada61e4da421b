#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "core/cancel.hpp"
#include "core/settings.hpp"
#include "grammar/grammar.hpp"
#include "grammar/targets.hpp"

namespace cnrg {

enum class DerivationKind {
  /// Rules are drawn by their frequency.
  sampled,
  /// Each rule is used exactly as often as its frequency.
  exact,
  /// That of the extraction.
  kept
};

/// Each starts from the one before.
enum class WiringKind {
  /// Edge ends are dealt uniformly.
  random,
  /// Swaps remove the parallel edges.
  simple,
  /// Swaps approach the source's targets.
  guided
};

/// A way to generate from a grammar: how it gets a derivation, and how it deals the edge ends.
struct Model {
  std::string_view name;
  std::string_view summary;
  /// Raise it with any change to the results, so that old rows are not reused.
  int revision;
  DerivationKind derivation;
  WiringKind wiring;
  std::span<const Option> options;
  /// Roughly, microseconds for each node and edge. It only balances shards and progress bars.
  double cost = 0.1;

  /// Whether node v of a sample stands for node v of the source.
  bool nodes_correspond() const { return derivation == DerivationKind::kept; }
};

std::span<const Model> models();

/// Throws `InputError`, with a suggestion, if there is none of that name.
const Model& find_model(std::string_view name);

/// What a model may draw on.
struct Fitted {
  const Grammar& grammar;
  /// Called only by a model that needs them.
  std::function<const Targets&()> targets{};
  /// Null where the source is not at hand.
  const Graph* source = nullptr;
};

struct Sample {
  Multigraph graph;
  /// All that the model keeps of the source.
  double model_bits = 0;
  /// Which way the sample took, where a model has more than one.
  std::string note{};
  /// What was asked for and could not be done.
  std::string warning{};
};

/// With these settings, the model cannot do without `Fitted::source`.
bool needs_source(const Settings& settings);

/// Throws `InputError` if the source is needed and not given.
Sample generate(const Fitted& fitted, const Model& model, const Settings& settings,
                std::uint64_t seed, const Cancel& cancel = {});

}  // namespace cnrg
