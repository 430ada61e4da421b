#pragma once

// Paths as people type them in a shell.

#include <filesystem>
#include <string>
#include <vector>

namespace cnrg {

/// With the home folder for a leading `~/`.
std::string with_home(const std::string& word);

/// Whether it has `*`, `?` or `[`, and is not itself the name of a file in `folder`.
bool is_pattern(const std::string& word, const std::filesystem::path& folder);

/// The files that a pattern matches from `folder`, in the order of their bytes. `**` stands for any
/// number of folders. As in a shell, no wildcard matches a leading dot.
std::vector<std::filesystem::path> matching_files(const std::string& pattern,
                                                  const std::filesystem::path& folder);

/// The same from a list, without looking at the disk.
std::vector<std::filesystem::path> matching_paths(const std::string& pattern,
                                                  const std::filesystem::path& folder,
                                                  std::vector<std::filesystem::path> paths);

}  // namespace cnrg
