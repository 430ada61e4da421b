#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/generator.hpp"

namespace cnrg {

/// Every model has it: the infinity mirror (Sikdar, Gonzalez Cedre, Ford and Weninger 2020).
inline constexpr Option generation_option{
    "generation",
    "From 2, the model is fitted again to its own last sample, and still scored against the source",
    1,
    1,
    100,
    Option::Kind::whole};

/// The generator's own options, and `generation`.
std::vector<Option> options_of(const Generator& generator);

/// A generator with its options, under the name that results give it.
struct ModelChoice {
  std::string label;
  Generator generator;
  Settings settings{};
  /// The outside program that it runs, if any, and a key of all that decides what that does.
  std::vector<std::string> command{};
  std::optional<Key> content{};

  bool keeps_nodes() const { return generator.nodes == Nodes::kept && scale() == 1; }
  double scale() const { return settings[scale_option]; }
  std::uint32_t generation() const {
    return static_cast<std::uint32_t>(settings[generation_option]);
  }

  /// Throws `InputError` for an unknown option, a value that it does not allow, or a clash with
  /// one set before.
  void set(std::string_view option, std::string_view value);

  /// The option that makes it need the source's edges beside a grammar; empty if there is none.
  std::string_view option_needing_source() const;

  /// Adds all that tells its samples, or only its fits, from another's, but for the revision.
  void add_to(KeyBuilder& key, bool fit_only = false) const;

  bool operator==(const ModelChoice& other) const;
};

/// With its defaults. Throws `InputError`, with a suggestion.
ModelChoice choose_model(std::string_view name);

}  // namespace cnrg
