#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/generator.hpp"

namespace cnrg {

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

  /// The option that makes it need the source's edges beside a grammar; empty if there is none.
  std::string_view option_needing_source() const;

  /// Adds all that tells its samples, or only its fits, from another's, but for the revision.
  void add_to(KeyBuilder& key, bool fit_only = false) const;

  bool operator==(const ModelChoice& other) const;
};

/// With its defaults. Throws `InputError`, with a suggestion.
ModelChoice choose_model(std::string_view name);

}  // namespace cnrg
