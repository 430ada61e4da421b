#include "experiment/paths.hpp"

#include <fnmatch.h>

#include <set>
#include <span>

#include "core/environment.hpp"
#include "core/error.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

bool has_wildcard(const std::string& word) {
  return word.find_first_of("*?[") != std::string::npos;
}

std::vector<fs::path> matching_entries(const fs::path& folder, const std::string& pattern) {
  std::vector<fs::path> found;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
    const fs::path name = entry.path().filename();
    if (fnmatch(pattern.c_str(), name.c_str(), FNM_PERIOD) == 0) found.push_back(folder / name);
  }
  return found;
}

/// Links are not followed, as they may lead in a circle.
std::vector<fs::path> all_from(const fs::path& folder) {
  std::vector<fs::path> found{folder};
  std::error_code error;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (i > 0 && fs::is_symlink(found[i], error)) continue;
    for (fs::path& entry : matching_entries(found[i], "*")) found.push_back(std::move(entry));
  }
  return found;
}

// NOLINTNEXTLINE(misc-no-recursion): one level for each part of the two.
bool matches(std::span<const fs::path> pattern, std::span<const fs::path> path) {
  if (pattern.empty() || path.empty()) return pattern.empty() && path.empty();
  if (pattern[0] == "**")
    return pattern.size() == 1 || matches(pattern.subspan(1), path) ||
           matches(pattern, path.subspan(1));
  return (pattern[0] == path[0] || fnmatch(pattern[0].c_str(), path[0].c_str(), FNM_PERIOD) == 0) &&
         matches(pattern.subspan(1), path.subspan(1));
}

std::vector<fs::path> parts_of(const fs::path& path) { return {path.begin(), path.end()}; }

}  // namespace

std::string with_home(const std::string& word) {
  if (!word.starts_with("~/")) return word;
  const auto home = environment("HOME");
  if (!home) throw InputError("HOME is not set, so ~ means nothing; write the path in full");
  return *home + word.substr(1);
}

bool is_pattern(const std::string& word, const fs::path& folder) {
  std::error_code error;
  return has_wildcard(word) && !fs::exists(folder / word, error);
}

std::vector<fs::path> matching_files(const std::string& pattern, const fs::path& folder) {
  std::set<std::string> paths{folder.string()};
  std::error_code error;
  for (const fs::path& part : fs::path(pattern)) {
    std::set<std::string> next;
    for (const fs::path path : paths) {
      const std::vector<fs::path> found = part == "**"             ? all_from(path)
                                          : is_pattern(part, path) ? matching_entries(path, part)
                                                                   : std::vector{path / part};
      next.insert(found.begin(), found.end());
    }
    paths = std::move(next);
  }
  std::erase_if(paths, [&](const std::string& path) { return !fs::is_regular_file(path, error); });
  return {paths.begin(), paths.end()};
}

std::vector<fs::path> matching_paths(const std::string& pattern, const fs::path& folder,
                                     std::vector<fs::path> paths) {
  std::erase_if(paths, [&](const fs::path& path) {
    return !matches(parts_of(folder / pattern), parts_of(path));
  });
  const std::set<std::string> sorted(paths.begin(), paths.end());
  return {sorted.begin(), sorted.end()};
}

}  // namespace cnrg
