#pragma once

#include <filesystem>

#include "method/model_choice.hpp"

namespace cnrg {

/// The model that runs a program in `folder`, with no shell, and takes the graph that it writes to
/// `{output}`. `{input}` is an edge list of the source on the nodes 0..n-1, and `{seed}` is below
/// 2³¹, which any library takes. A draw throws with the program's last words if it fails.
/// Throws `InputError` unless the words have `{output}`, and no other marks than those three.
ModelChoice outside_model(std::string label, const std::vector<std::string>& words,
                          const std::filesystem::path& folder, bool keeps_nodes = false);

}  // namespace cnrg
