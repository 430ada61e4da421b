#pragma once

// Far above real use: they only keep a damaged file from taking all time or memory.
// docs/graph-files.md states them.

#include <cstddef>

namespace cnrg {

inline constexpr std::size_t file_bytes_limit = std::size_t{4000} << 20;
inline constexpr std::size_t line_bytes_limit = std::size_t{64} << 20;
inline constexpr std::size_t graph_nesting_limit = 64;

/// A packed file may grow to `unpacked_allowance` bytes, or `unpacked_ratio_limit` times its size.
inline constexpr std::size_t unpacked_allowance = std::size_t{128} << 20;
inline constexpr std::size_t unpacked_ratio_limit = 500;

/// A header may declare this many nodes, and one more for each byte of the file.
inline constexpr std::size_t declared_nodes_allowance = 1'000'000;

}  // namespace cnrg
