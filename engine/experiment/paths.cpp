#include "experiment/paths.hpp"

#include <fnmatch.h>

#include <set>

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

}  // namespace cnrg
