#pragma once

#include <filesystem>
#include <string_view>

#include "io/edge_table.hpp"
#include "io/read_options.hpp"

namespace cnrg {

/// Throws `InputError` unless the options could suit some file.
void check_read_options(const ReadOptions& options);

/// Unpacks, decodes and reads the bytes of a graph file. The format is that of `options`, or else
/// the one that the content shows, or else the extension's. Throws `InputError`, naming `file`.
EdgeTable parse_graph(std::string_view bytes, const std::filesystem::path& file,
                      const ReadOptions& options = {});

/// The file `-` is standard input.
EdgeTable read_graph(const std::filesystem::path& file, const ReadOptions& options = {});

}  // namespace cnrg
