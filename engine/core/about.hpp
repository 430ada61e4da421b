#pragma once

#include <span>
#include <string_view>

#include "core/features.hpp"
#include "core/settings.hpp"

namespace cnrg {

/// Heads each row of every table of algorithms, so that the spec check, the schema, the help and
/// the planner need no lists of their own.
struct About {
  std::string_view name;
  std::string_view summary;
  /// Raise it with any change to the results, so that old rows are not reused.
  int revision = 1;
  /// Roughly, microseconds for each node and edge. It only balances shards and progress bars.
  double cost = 0.1;
  std::span<const Option> options{};
  /// What it takes into account of a graph that has it.
  Features keeps = 0;
};

}  // namespace cnrg
