#pragma once

#include "io/layout.hpp"

namespace cnrg {

/// An edge list's first rows, parted into what stands above the edges and the edges.
struct Header {
  /// Throws `InputError` if the columns of `options` are not there.
  Header(std::string_view text, std::string_view file, const ReadOptions& options, Dialect dialect);

  std::span<const SampledRow> body() const {
    return std::span(rows).subspan(layout.headings.size());
  }

  static constexpr std::size_t sampled_rows = 200;
  std::vector<SampledRow> rows;
  /// As far as the header and the options settle it.
  Layout layout;
  /// The names say which columns are the ends.
  bool named = false;
  /// The header is one name short, so the first column may hold R's row names.
  bool is_short = false;
};

}  // namespace cnrg
