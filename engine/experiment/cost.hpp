#pragma once

// Guesses from a graph's size alone. They depend on no clock and no database, so every shard of a
// run divides the work the same way.

#include "experiment/cell.hpp"

namespace cnrg {

/// For the cell's job, or for scoring its graph by `metric`.
double guess_seconds(const Cell& cell, const Metric* metric = nullptr);

/// The memory that the job holds while it runs, erring on the high side.
double guess_bytes(const Cell& cell, const Metric* metric = nullptr);

/// About the bytes that a draw needs, given the source's size. Throws `InputError` if the model's
/// scale takes that past `memory`.
double check_sample_fits(const ModelChoice& model, std::uint64_t nodes, std::uint64_t edges,
                         std::uint64_t memory);

}  // namespace cnrg
