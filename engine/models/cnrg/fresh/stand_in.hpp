#pragma once

#include "core/cancel.hpp"
#include "grammar/targets.hpp"
#include "models/cnrg/hierarchy.hpp"

namespace cnrg {

/// A grammar does not hold its source's edges, but a wiring that keeps every rule and is annealed
/// towards the targets has many of them. It answers for the source, alike for every sample.
class StandIn {
 public:
  /// All of these must outlive it. Takes about a fifth of a sample's time.
  StandIn(const Grammar& grammar, const Hierarchy& hierarchy, const Targets& targets,
          const Cancel& cancel);

  /// An estimate of the source's `spaced_path_length`. For a mesh or a map it is far too short.
  double path_length() const { return path_length_; }

  /// It starts at √(3m), or 220 if that is less, and grows until a pilot has under half the
  /// stand-in's edges, or about as few as any size leaves. Where a pilot is new enough, it shrinks
  /// while the paths are too long or too short.
  Node module_size() const;

 private:
  Graph pilot(Node size) const;
  double overlap(const Graph& other) const;

  const Hierarchy& hierarchy_;
  const Targets& targets_;
  const Cancel& cancel_;
  Graph graph_;
  Wiring wiring_;  // dealt apart from `graph_`, for the pilots
  double path_length_ = 0;
};

}  // namespace cnrg
