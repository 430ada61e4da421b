#pragma once

#include <string>
#include <vector>

#include "store/database.hpp"

namespace cnrg {

struct Unwanted {
  /// Empty for all of them, which goes only with `earlier_only`.
  std::string experiment;
  /// The latest spec stays.
  bool earlier_only = false;
};

/// What goes with those specs: all that no other spec uses.
struct Loss {
  std::uint64_t specs = 0;
  std::uint64_t jobs = 0;
  std::uint64_t grammars = 0;
  std::uint64_t samples = 0;
  /// The datasets whose graphs go.
  std::vector<std::string> datasets{};
  /// Those that another spec keeps in the file.
  std::vector<std::string> shared_datasets{};
  double bytes = 0;
};

/// Writes nothing. Both throw `InputError` if it cannot be told what a kept experiment needs.
Loss foresee_drop(Connection& db, const Unwanted& unwanted);

/// Deletes in one transaction, overwriting what it deletes, and then shrinks the file.
Loss drop(WritableDatabase& database, const Unwanted& unwanted);

}  // namespace cnrg
