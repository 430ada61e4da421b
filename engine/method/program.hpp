#pragma once

// What outside models, clusterers and metrics share.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/cancel.hpp"
#include "core/hash.hpp"

namespace cnrg {

/// A temporary folder, which goes with all that is in it.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string file(std::string_view name) const { return path_ + '/' + std::string(name); }

 private:
  std::string path_;
};

/// A user's command. It runs in `folder`, with no shell.
struct Program {
  std::vector<std::string> words;
  std::filesystem::path folder;

  /// Throws `InputError` for a mark other than these two and `{seed}`, or if `needed` is not there.
  /// `meaning` says what that stands for.
  void check_marks(const std::string& optional, const std::string& needed,
                   std::string_view meaning) const;

  /// The words, and the content of those that name files: an edited script is another program.
  KeyBuilder key() const;

  /// Runs it with the marks filled in, and gives what it printed. `{seed}` is below 2³¹, which any
  /// library takes. Throws with the program's last words if it fails.
  std::string run(std::map<std::string, std::string> marks, std::uint64_t seed,
                  const Cancel& cancel) const;

  /// Runs it with `input` in the file `{input}`, and gives what it wrote to `{output}`.
  std::string filter(std::string_view input, std::uint64_t seed, const Cancel& cancel) const;
};

}  // namespace cnrg
