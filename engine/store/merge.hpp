#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// Copies all that `into` lacks, in one transaction, and returns how many jobs that was. A success
/// replaces a failure, and an experiment takes the later of its two specs. Throws `InputError`
/// for a damaged blob, a job that has different scores in the two, or two things with one id.
std::uint64_t merge_database(Connection& into, Connection& from, const Cancel& cancel = {});

/// The experiments that both have, but with different specs.
std::vector<std::string> clashing_experiments(Connection& a, Connection& b);

/// Copies these jobs with their scores and products, and the runs that made them.
void copy_jobs(Connection& into, Connection& from, std::span<const Id> ids,
               const Cancel& cancel = {});

}  // namespace cnrg
