#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "models/cnrg/model.hpp"
#include "models/rivals/baseline.hpp"

namespace cnrg {

/// A program outside cnrg that writes a graph.
struct OutsideCommand {
  /// With `{input}`, `{output}` and `{seed}` still in them.
  std::vector<std::string> words;
  /// The spec's, where it runs.
  std::filesystem::path folder;
  /// The words, and the content of those that name files: an edited script is another model.
  Key key;

  bool operator==(const OutsideCommand&) const = default;
};

/// A model with its options, under the name that results give it. It is one of three kinds:
/// a grammar's model, a rival of ours, or a command.
struct ModelChoice {
  std::string label;
  const Model* model = nullptr;
  const Baseline* baseline = nullptr;
  OutsideCommand command{};
  Settings settings{};

  bool is_command() const { return !command.words.empty(); }

  std::string_view name() const;
  bool nodes_correspond() const;

  /// Adds all that tells its results from another's, but for the revision.
  void add_to(KeyBuilder& key) const;
  int revision() const;

  bool operator==(const ModelChoice&) const = default;
};

/// A model or a rival by name, with its defaults. Throws `InputError`, with a suggestion.
ModelChoice choose_model(std::string_view name);

}  // namespace cnrg
