#pragma once

// What the database and the table of generators say of each model of a study.

#include <map>
#include <string>
#include <vector>

#include "store/overview.hpp"

namespace cnrg {

struct ModelTraits {
  /// Null for an outside program.
  const Generator* generator = nullptr;
  /// Node v of a sample stands for node v of the source.
  bool keeps_nodes = false;
  std::map<std::string, double> options{};
  /// False inside a long sweep, where a study has too many models to show them all.
  bool featured = true;

  double scale() const;
  bool steered_to(std::string_view output) const;
};

/// By label.
using Models = std::map<std::string, ModelTraits>;

Models read_models(const Overview& overview);

/// Without the swept values: "cnrg_fresh" of "cnrg_fresh[scale=2]".
std::string_view label_stem(std::string_view label);

/// Models that differ in one option alone.
struct Sweep {
  std::string name;
  /// That option's, by label.
  std::map<std::string, double> values;
};

/// By option.
std::map<std::string, std::vector<Sweep>> find_sweeps(const Models& models);

}  // namespace cnrg
