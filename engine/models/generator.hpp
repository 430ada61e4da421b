#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/about.hpp"
#include "grammar/grammar.hpp"
#include "grammar/targets.hpp"

namespace cnrg {

/// A fitted rival, as plain numbers so that every kind is stored the same way.
/// Each generator says what its columns hold.
struct Fit {
  double model_bits = 0;
  std::vector<std::vector<std::uint32_t>> columns{};
  std::vector<double> reals{};

  bool operator==(const Fit&) const = default;
};

/// What a generator may draw on: a grammar or its own fit, and what is at hand of the source.
struct Fitted {
  const Grammar* grammar = nullptr;
  const Fit* fit = nullptr;
  /// Called only by a model that needs them.
  std::function<const Targets&()> targets{};
  /// Beside a grammar file it is only the skeleton, and null unless an option asks for it.
  const Network* source = nullptr;
};

struct Sample {
  Network graph;
  /// All that the model keeps of the source. Empty where that cannot be seen.
  std::optional<double> model_bits{};
  /// Which way the sample took, where a model has more than one.
  std::string note{};
  /// What was asked for and could not be done.
  std::string warning{};
  /// With `Nodes::hidden`, the share of the source's edges that it has, where that is defined.
  std::optional<double> overlap{};
};

using FitFunction = Fit(const Network& source, const Settings& settings, std::uint64_t seed,
                        const Cancel& cancel);
using DrawFunction = Sample(const Fitted& fitted, const Settings& settings, std::uint64_t seed,
                            const Cancel& cancel);

enum class Nodes {
  fresh,
  /// At scale 1, node v of a sample stands for node v of the source.
  kept,
  /// They stand for the source's, but only the model knows how, so it measures its own overlap.
  hidden
};

/// For the generators that can change the size.
inline constexpr Option scale_option{"scale", "How many times the source's nodes and edges", 1, 0.1,
                                     1000};

/// A grammar's model, a rival and an outside command alike. Its `cost` is that of a draw.
struct Generator : About {
  Nodes nodes = Nodes::fresh;
  std::function<DrawFunction> draw;
  /// Null for a model that draws on a grammar.
  FitFunction* fit = nullptr;
  double fit_cost = 0.01;
  /// The metrics, or single outputs, that it is fitted or steered to. A good score there shows
  /// little, and it is no null model for them.
  std::vector<std::string_view> steered_by{};
  /// About what a draw holds at its peak, for each node and edge of the sample.
  double draw_bytes = 40;
};

/// A grammar's models, then the rivals.
std::span<const Generator> generators();

/// Throws `InputError`, with a suggestion, if there is none of that name.
const Generator& find_generator(std::string_view name);

/// The fit of a generator that goes back to the source for each sample.
FitFunction fit_nothing;

}  // namespace cnrg
