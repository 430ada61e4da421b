#include "method/outside.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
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

EdgeTable run_command(std::vector<std::string> words, const fs::path& folder, const Graph& source,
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
  return parse_graph(read_file(output), "{output}");
}

/// A file leaves out the nodes that lost their edges, so its own numbering is not the source's.
Multigraph with_source_numbers(const Multigraph& graph, std::span<const std::string> labels,
                               Node nodes) {
  std::vector<Node> number;
  for (const std::string& label : labels) {
    const std::int64_t v = parse_integer(label).value_or(-1);
    if (v < 0 || v >= nodes)
      throw std::runtime_error(fmt::format(
          "keeps_nodes is set, but {{output}} has the node {}; those of {{input}} are 0 to {}",
          in_quotes(label), nodes - 1));
    number.push_back(static_cast<Node>(v));
  }
  std::vector<Edge> edges;
  for (const auto [u, v, multiplicity] : graph.edges())
    edges.insert(edges.end(), multiplicity, {number[u], number[v]});
  return {nodes, edges};
}

/// A word such as `{in}` would reach the program as it is. One with other marks or blanks is
/// taken for a script, whose braces are its own, unless the mark is one of ours in disguise.
void check_marks(const std::string& word) {
  const std::array<std::string, 3> marks{"{input}", "{output}", "{seed}"};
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
      throw InputError(
          fmt::format("unknown mark {}; a command takes {{input}}, {{output}} and {{seed}}", mark));
  }
}

/// The words, and the content of those that name files: an edited script is another model.
Key command_key(const std::vector<std::string>& words, const fs::path& folder, bool keeps_nodes) {
  KeyBuilder key;
  for (const std::string& word : words) {
    key.add(word);
    // A system's interpreter differs between machines, and must not split their results.
    const bool system_program = &word == words.data() && fs::path(word).is_absolute();
    if (std::error_code error; !system_program && fs::is_regular_file(folder / word, error))
      key.add(checksum(read_file(folder / word)));
  }
  if (keeps_nodes) key.add("keeps nodes");
  return key.key();
}

}  // namespace

ModelChoice outside_model(std::string label, const std::vector<std::string>& words,
                          const fs::path& folder, bool keeps_nodes) {
  std::ranges::for_each(words, check_marks);
  if (join(words, " ").find("{output}") == std::string::npos)
    throw InputError(R"(add "{output}", the file that the command is to write its graph to)");
  const auto draw = [=](const Fitted& fitted, const Settings&, std::uint64_t seed,
                        const Cancel& cancel) {
    const EdgeTable written = run_command(words, folder, fitted.source->simple(), seed, cancel);
    Multigraph graph = make_network(written, "{output}");
    if (keeps_nodes)
      graph = with_source_numbers(graph, written.labels, fitted.source->simple().node_count());
    return Sample{std::move(graph)};
  };
  return {std::move(label),
          {{"command", "an outside program", 1, 20},
           keeps_nodes ? Nodes::kept : Nodes::fresh,
           draw,
           fit_nothing,
           0},
          {},
          words,
          command_key(words, folder, keeps_nodes)};
}

}  // namespace cnrg
