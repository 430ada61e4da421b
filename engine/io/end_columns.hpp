#pragma once

// Weighs the two columns that a table seems to have for ends against all other pairs.

#include <optional>
#include <span>
#include <string>

#include "io/column_names.hpp"
#include "io/column_sample.hpp"

namespace cnrg {

/// What a table's place and header say, before its values are seen.
struct AssumedEnds {
  EndColumns columns;
  /// The header calls them source and target, or the like.
  bool named = false;
  /// The header's words, or none.
  std::span<const std::string> names{};
  /// Columns that the header hints at, which win on less evidence.
  std::optional<EndColumns> hint{};

  /// Whether neither its values nor its name rule a column out.
  bool allows_nodes(const ColumnSample& sample, std::size_t at) const;
};

struct RivalEnds {
  enum class Verdict { possible, likely, sure };

  EndColumns columns;
  Verdict verdict;
};

/// The pair that is most like the ends of edges, if it is more so than the assumed one. It is only
/// `possible` if it does not lead by enough, and `sure` if the assumed one is no edge list at all.
std::optional<RivalEnds> rival_ends(const ColumnSample& sample, const AssumedEnds& assumed);

}  // namespace cnrg
