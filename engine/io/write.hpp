#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "graph/network.hpp"

namespace cnrg {

/// Writes the graph, whole or not at all, in the format that the file's extension names. Without
/// `labels`, nodes are written as their numbers. Throws `InputError` for an unknown extension.
/// Gives a warning for each thing that other programs would lose in reading the file.
std::vector<std::string> write_graph(const std::filesystem::path& file, const Network& graph,
                                     std::span<const std::string> labels = {});

}  // namespace cnrg
