#include "python/errand.hpp"

#include <future>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "method/axes.hpp"
#include "run/resources.hpp"

namespace cnrg {

std::string word_or(const OptionWords& words, const std::string& name, std::string_view fallback) {
  return words.contains(name) ? words.at(name) : std::string(fallback);
}

std::optional<std::int64_t> whole_option(const OptionWords& words, const std::string& name,
                                         std::int64_t least, std::int64_t most) {
  if (!words.contains(name)) return std::nullopt;
  return checked_integer(name, words.at(name), least, most);
}

std::optional<bool> flag_option(const OptionWords& words, const std::string& name) {
  if (!words.contains(name)) return std::nullopt;
  return checked_flag(name, words.at(name));
}

py::str python_text(std::string_view text) {
  PyObject* made = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(made);
}

Errand::Errand(const OptionWords& words, py::object show)
    : threads_(whole_option(words, "jobs", 1, thread_limit).value_or(default_thread_count())),
      show_(std::move(show)) {}

void Errand::attend(const std::function<void()>& work) {
  std::future<void> done = std::async(std::launch::async, [&] { with_threads(threads_, work); });
  try {
    for (bool ended = false; !ended;) {
      // At exit, Python unwinds a daemon thread that takes the GIL back. From a guard's destructor,
      // that would abort the process.
      PyThreadState* state = PyEval_SaveThread();
      ended = done.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
      PyEval_RestoreThread(state);
      show_what_was_said();
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    }
  } catch (const py::error_already_set&) {
    stop_ = true;
    {
      const py::gil_scoped_release released;
      done.wait();
    }
    show_what_was_said();
    throw;
  }
  done.get();
}

void Errand::say(std::string_view text) {
  const std::lock_guard lock(mutex_);
  said_ += text;
}

void Errand::show_what_was_said() {
  std::string text;
  {
    const std::lock_guard lock(mutex_);
    text.swap(said_);
  }
  if (!text.empty() && !show_.is_none()) show_(python_text(text));
}

void Errand::note(std::string_view subject, std::vector<std::string> notes) {
  std::erase(notes, "");
  const std::string text = join(notes, "; ");
  const std::lock_guard lock(mutex_);
  if (!text.empty())
    notes_.push_back(printable(subject.empty() ? text : std::string(subject) + ": " + text));
}

py::list Errand::notes() const {
  py::list list;
  for (const std::string& note : notes_) list.append(python_text(note));
  return list;
}

}  // namespace cnrg
