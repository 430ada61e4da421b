#pragma once

#include "experiment/spec.hpp"

namespace cnrg {

/// Lets a spec run with no more than its database: a dataset whose file is missing is taken from
/// the first of the spec's `databases` that stores a spec with the very same entry. Those that do
/// not exist are passed over.
Recall stored_sources(
    const std::function<std::vector<std::filesystem::path>(const Spec&)>& databases);

}  // namespace cnrg
