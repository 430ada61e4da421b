#pragma once

// The engine works on a thread of its own. The caller's thread waits without the GIL, and wakes to
// run Python's signal handlers and to show progress. So no signal is touched, and no thread of the
// engine ever calls into Python.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "core/cancel.hpp"

namespace cnrg {

namespace py = pybind11;

/// Options by name, each spelt as a command would be given it.
using OptionWords = std::map<std::string, std::string>;

std::string word_or(const OptionWords& words, const std::string& name,
                    std::string_view fallback = "");

/// Each is empty if the option is not given, and throws `InputError` for a value that does not
/// suit.
std::optional<std::int64_t> whole_option(const OptionWords& words, const std::string& name,
                                         std::int64_t least, std::int64_t most);
std::optional<bool> flag_option(const OptionWords& words, const std::string& name);

/// Bytes that are not UTF-8 become U+FFFD.
py::str python_text(std::string_view text);

/// One call into the engine.
class Errand {
 public:
  /// Of the `words` it takes `jobs`. `show` is called with the text given to `say`.
  explicit Errand(const OptionWords& words = {}, py::object show = py::none());

  /// Returns when `work` has ended. If a signal's handler raises, as Ctrl-C's does, the work is
  /// stopped first, and that exception goes before the work's own.
  void attend(const std::function<void()>& work);

  std::size_t threads() const { return threads_; }
  std::atomic<bool>& stop() { return stop_; }
  Cancel cancel() const { return Cancel(stop_); }

  // Any thread may call these.
  void say(std::string_view text);
  /// Keeps what is to be a warning. Empty notes are passed over.
  void note(std::string_view subject, std::vector<std::string> notes);

  py::list notes() const;

 private:
  void show_what_was_said();

  std::size_t threads_;
  py::object show_;
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  std::string said_;
  std::vector<std::string> notes_;
};

}  // namespace cnrg
