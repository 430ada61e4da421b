#pragma once

#include <vector>

#include "metrics/profile.hpp"

namespace cnrg {

/// The Laplacian's ten largest eigenvalues, or all of fewer, largest first.
extern const Statistic<std::vector<double>> top_spectrum;

}  // namespace cnrg
