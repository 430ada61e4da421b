#pragma once

#include <functional>
#include <span>
#include <string>

#include "core/cancel.hpp"

namespace cnrg {

struct ProcessResult {
  /// The exit status, or 128 + the signal that ended it.
  int status = 0;
  /// The last mebibyte of each.
  std::string output;
  std::string errors;
};

/// Says, by its name, whether to keep an environment variable from a program.
using VariableFilter = std::function<bool(std::string_view)>;

/// Runs a program, found on PATH, with no shell and no input, and waits for it. When `cancel`
/// says so, it is killed with all that it started. Throws `InputError` if it cannot be started.
ProcessResult run_process(std::span<const std::string> arguments, const Cancel& cancel = {},
                          const std::string& folder = "", const VariableFilter& hidden = {});

/// A word as a POSIX shell must be given it.
std::string shell_quoted(std::string_view word);

/// The words, each quoted if need be, with blanks between.
std::string shell_command(std::span<const std::string> words);

}  // namespace cnrg
