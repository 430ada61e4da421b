#include "method/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "io/encoding.hpp"
#include "method/process.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

/// The end of the sentence that reports a failure.
std::string last_words(const ProcessResult& result) {
  const std::string_view said = trim(trim(result.errors).empty() ? result.output : result.errors);
  if (said.empty()) return " and said nothing";
  return ": " + printable(split(said, '\n').back().substr(0, 500));
}

/// A word such as `{in}` would reach the program as it is. One with other marks or blanks is
/// taken for a script, whose braces are its own, unless the mark is one of ours in disguise.
void check_word(const std::string& word, const std::array<std::string, 3>& marks) {
  const bool script = word.find_first_of(" \n\"'$(") != std::string::npos;
  for (std::size_t open = word.find('{'); open != std::string::npos;
       open = word.find('{', open + 1)) {
    const std::size_t close =
        word.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-", open + 1);
    if (close == std::string::npos || close == open + 1 || word[close] != '}' ||
        (open > 0 && word[open - 1] == '$'))
      continue;
    const std::string mark = word.substr(open, close + 1 - open);
    const auto disguises = [&](const std::string& own) {
      return std::ranges::is_permutation(own, lower_case(mark)) ||
             (mark.size() > 3 && own.starts_with(mark.substr(0, mark.size() - 1)));
    };
    if (std::ranges::count(marks, mark) == 0 && (!script || std::ranges::any_of(marks, disguises)))
      throw InputError(fmt::format("unknown mark {}; a command takes {}, {} and {}", mark, marks[0],
                                   marks[1], marks[2]));
  }
}

}  // namespace

ScratchFolder::ScratchFolder()
    : path_(fs::absolute(fs::temp_directory_path() / "cnrg-XXXXXX").string()) {
  if (mkdtemp(path_.data()) == nullptr)
    throw std::runtime_error("cannot make a temporary folder: " + system_reason());
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void Program::check_marks(const std::string& optional, const std::string& needed,
                          std::string_view meaning) const {
  for (const std::string& word : words) check_word(word, {optional, needed, "{seed}"});
  if (join(words, " ").find(needed) == std::string::npos)
    throw InputError(fmt::format(R"(add "{}", {})", needed, meaning));
}

KeyBuilder Program::key() const {
  KeyBuilder key;
  for (const std::string& word : words) {
    key.add(word);
    // A system's interpreter differs between machines, and must not split their results.
    const bool system_program = &word == words.data() && fs::path(word).is_absolute();
    if (std::error_code error; !system_program && fs::is_regular_file(folder / word, error))
      key.add(checksum(read_file(folder / word)));
  }
  return key;
}

std::string Program::run(std::map<std::string, std::string> marks, std::uint64_t seed,
                         const Cancel& cancel) const {
  marks["{seed}"] = std::to_string(seed >> 33);
  std::vector<std::string> filled = words;
  for (std::string& word : filled) {
    for (const auto& [mark, value] : marks) replace_all(word, mark, value);
  }
  ProcessResult result = run_process(filled, cancel, folder.string());
  if (result.status == 0) return std::move(result.output);
  // Slurm signals every process of a job, and that is no fault of the command.
  cancel.check();
  throw std::runtime_error(
      fmt::format("{} ended with status {}{}", filled[0], result.status, last_words(result)));
}

std::string Program::filter(std::string_view input, std::uint64_t seed,
                            const Cancel& cancel) const {
  const ScratchFolder scratch;
  const std::string from = scratch.file("input.txt");
  const std::string to = scratch.file("output.txt");
  write_file(from, input);
  run({{"{input}", from}, {"{output}", to}}, seed, cancel);
  if (!fs::exists(to)) throw std::runtime_error(words[0] + " wrote nothing to {output}");
  return read_file(to);
}

}  // namespace cnrg
