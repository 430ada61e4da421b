#include "method/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <vector>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/platform.hpp"
#include "core/text.hpp"

namespace cnrg {
namespace {

constexpr std::size_t kept_bytes = std::size_t{1} << 20;

class Pipe {
 public:
  Pipe() {
    if (!open_pipe(ends_)) throw std::runtime_error("cannot make a pipe: " + system_reason());
    fcntl(ends_[0], F_SETFL, O_NONBLOCK);
  }
  Pipe(const Pipe&) = delete;
  ~Pipe() {
    for (const int end : ends_) close(end);
  }

  int read_end() const { return ends_[0]; }
  int write_end() const { return ends_[1]; }

  /// Appends what is there now. A pipe holds no more than this block.
  void drain(std::string& text) const {
    std::array<char, 1 << 16> block{};
    const ssize_t got = read(read_end(), block.data(), block.size());
    if (got > 0) text.append(block.data(), static_cast<std::size_t>(got));
    if (text.size() > 2 * kept_bytes) text.erase(0, text.size() - kept_bytes);
  }

 private:
  std::array<int, 2> ends_{};
};

pid_t spawn(std::span<const std::string> arguments, const std::string& folder,
            const VariableFilter& hidden, const Pipe& output, const Pipe& errors) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&files, output.write_end(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, errors.write_end(), STDERR_FILENO);
  if (!folder.empty()) posix_spawn_file_actions_addchdir_np(&files, folder.c_str());
  // A group of its own, to be killed whole, and none of the signals that we ignore.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  std::vector<char*> words;
  for (const std::string& argument : arguments)
    words.push_back(const_cast<char*>(argument.c_str()));
  words.push_back(nullptr);
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view text = *variable;
    if (!hidden || !hidden(text.substr(0, text.find('=')))) variables.push_back(*variable);
  }
  variables.push_back(nullptr);
  pid_t child = 0;
  const int code =
      posix_spawnp(&child, words[0], &files, &attributes, words.data(), variables.data());
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  if (code != 0)
    throw InputError(fmt::format("cannot run {}: {}", in_quotes(arguments[0]),
                                 std::generic_category().message(code)));
  // Our cap on allocations would break a program that maps far more than it touches.
  lift_allocation_cap(child);
  return child;
}

}  // namespace

ProcessResult run_process(std::span<const std::string> arguments, const Cancel& cancel,
                          const std::string& folder, const VariableFilter& hidden) {
  const Pipe output;
  const Pipe errors;
  const pid_t child = spawn(arguments, folder, hidden, output, errors);
  ProcessResult result;
  int status = 0;
  try {
    for (bool running = true; running;) {
      cancel.check();
      std::array<pollfd, 2> watched{
          {{output.read_end(), POLLIN, 0}, {errors.read_end(), POLLIN, 0}}};
      poll(watched.data(), watched.size(), 5);
      const pid_t ended = waitpid(child, &status, WNOHANG);
      // As when SIGCHLD is ignored: the system then discards the status.
      if (ended < 0 && errno != EINTR)
        throw std::runtime_error(
            fmt::format("cannot tell how {} ended: {}", in_quotes(arguments[0]), system_reason()));
      running = ended != child;
      output.drain(result.output);
      errors.drain(result.errors);
    }
  } catch (...) {
    kill(-child, SIGKILL);
    waitpid(child, &status, 0);
    throw;
  }
  result.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  return result;
}

std::string shell_quoted(std::string_view word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           (c != 0 &&
            std::string_view("_-./:,=+@").find(static_cast<char>(c)) != std::string_view::npos);
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + '\'';
}

std::string shell_command(std::span<const std::string> words) {
  std::vector<std::string> quoted;
  for (const std::string& word : words) quoted.push_back(shell_quoted(word));
  return join(quoted, " ");
}

}  // namespace cnrg
