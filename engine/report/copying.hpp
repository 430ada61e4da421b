#pragma once

// Which samples are nearly their source. A copy scores well on every metric, and shows nothing.

#include <map>
#include <string>

#include "report/setting.hpp"

namespace cnrg {

class Study;

struct Copying {
  /// The study has a metric that would show a near copy here.
  bool measured = false;
  /// What shows that a sample is one; empty if nothing does.
  std::string evidence{};
};

/// The least `reidentified` that chance does not explain, on a source with this many distinctive
/// nodes. Where they are too few it is above 1.
double reidentified_threshold(std::size_t distinctive_nodes);

/// Of each setting that has samples.
std::map<Setting, Copying> judge_copying(const Study& study);

/// The rule, as HTML.
std::string near_copy_rule();

}  // namespace cnrg
