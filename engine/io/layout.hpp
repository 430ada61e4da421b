#pragma once

// Works out from a sample of an edge list's rows how the whole is laid out.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/headings.hpp"
#include "io/read_options.hpp"

namespace cnrg {

struct Layout {
  Dialect dialect;
  /// The titles and the header, which stand above the first edge.
  std::vector<SampledRow> headings{};
  /// How many columns a header among the headings names; 0 without one.
  std::size_t named_width = 0;
  /// One for each column, from the header or a comment; or none.
  std::vector<std::string> names{};
  EndColumns columns{0, 1};
  /// A column of weights, if some of them are 0.
  std::optional<std::size_t> zero_column{};
  std::vector<std::string> notes{};
};

/// Throws `InputError`, naming the option that settles it, where the rows could mean two things.
Layout find_layout(std::string_view text, std::string_view file, const ReadOptions& options,
                   Dialect dialect);

/// `"a" - "b"`, for a message.
std::string shown_edge(const SampledRow& row, EndColumns columns);

}  // namespace cnrg
