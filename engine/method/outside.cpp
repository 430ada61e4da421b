#include "method/outside.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "io/edge_list.hpp"
#include "io/read.hpp"
#include "io/source.hpp"
#include "method/process.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

class ScratchFolder {
 public:
  ScratchFolder() : path_(fs::absolute(fs::temp_directory_path() / "cnrg-XXXXXX").string()) {
    if (mkdtemp(path_.data()) == nullptr)
      throw std::runtime_error("cannot make a temporary folder: " + system_reason());
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  std::string file(std::string_view name) const { return fmt::format("{}/{}", path_, name); }

 private:
  std::string path_;
};

void fill_in(std::string& word, std::string_view mark, const std::string& value) {
  for (std::size_t at = word.find(mark); at != std::string::npos;
       at = word.find(mark, at + value.size())) {
    word.replace(at, mark.size(), value);
  }
}

/// The end of the sentence that reports a failure.
std::string last_words(const ProcessResult& result) {
  const std::string_view said = trim(trim(result.errors).empty() ? result.output : result.errors);
  if (said.empty()) return " and said nothing";
  return ": " + printable(split(said, '\n').back().substr(0, 500));
}

Multigraph run_command(std::vector<std::string> words, const fs::path& folder, const Graph& source,
                       std::uint64_t seed, const Cancel& cancel) {
  const ScratchFolder scratch;
  const std::string input = scratch.file("input.txt");
  const std::string output = scratch.file("output.txt");
  write_file(input, format_edge_list(Multigraph(source)));

  for (std::string& word : words) {
    fill_in(word, "{seed}", std::to_string(seed >> 33));
    fill_in(word, "{input}", input);
    fill_in(word, "{output}", output);
  }
  const ProcessResult result = run_process(words, cancel, folder.string());
  if (result.status != 0) {
    // Slurm signals every process of a job, and that is no fault of the command.
    cancel.check();
    throw std::runtime_error(
        fmt::format("{} ended with status {}{}", words[0], result.status, last_words(result)));
  }
  if (!fs::exists(output)) throw std::runtime_error(words[0] + " wrote nothing to {output}");
  return make_multigraph(parse_graph(read_file(output), "{output}"), "{output}");
}

/// The words, and the content of those that name files: an edited script is another model.
Key command_key(const std::vector<std::string>& words, const fs::path& folder) {
  KeyBuilder key;
  for (const std::string& word : words) {
    key.add(word);
    // A system's interpreter differs between machines, and must not split their results.
    const bool system_program = &word == words.data() && fs::path(word).is_absolute();
    if (std::error_code error; !system_program && fs::is_regular_file(folder / word, error))
      key.add(checksum(read_file(folder / word)));
  }
  return key.key();
}

}  // namespace

ModelChoice outside_model(std::string label, const std::vector<std::string>& words,
                          const fs::path& folder) {
  if (join(words, " ").find("{output}") == std::string::npos)
    throw InputError(R"(add "{output}", the file that the command is to write its graph to)");
  const auto draw = [=](const Fitted& fitted, const Settings&, std::uint64_t seed,
                        const Cancel& cancel) {
    return Sample{run_command(words, folder, *fitted.source, seed, cancel)};
  };
  return {std::move(label),
          {{"command", "an outside program", 1, 20}, Nodes::fresh, draw, fit_nothing, 0},
          {},
          words,
          command_key(words, folder)};
}

}  // namespace cnrg
