#pragma once

// The table of graph formats, which drives names, extensions, guessing, reading and writing.
// A new format is a file with its functions, and a row in formats.cpp.

#include <filesystem>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/network.hpp"
#include "io/edge_table.hpp"
#include "io/read_options.hpp"

namespace cnrg {

/// A decoded text, as a format's mark is looked for in it.
struct Opening {
  explicit Opening(std::string_view whole);

  /// Whether `squeezed` starts with one of these.
  bool starts_with(std::initializer_list<std::string_view> marks) const;

  std::string_view text;
  /// The first rows, without comments or blanks, in lower case.
  std::string squeezed;
};

using FormatTest = bool(const Opening& opening);
/// Takes decoded text, gathers what the options keep as far as the file has it, and throws
/// `InputError` naming `file` and the place.
using GraphParser = EdgeTable(std::string_view text, std::string_view file,
                              const ReadOptions& options);
/// Repeats a parallel edge. Without `labels`, nodes are written as their numbers.
using GraphFormatter = std::string(const Network& graph, std::span<const std::string> labels);
/// What other programs would lose of a `text` that the formatter wrote.
using LossFinder = std::vector<std::string>(std::string_view text,
                                            std::span<const std::string> labels);

struct GraphFormat {
  /// What `format` calls it, or for one that is not read, what a message does.
  std::string_view name;
  /// Those that name this format alone, with blanks between.
  std::string_view extensions{};
  FormatTest* is_marked = nullptr;
  GraphParser* parse = nullptr;
  GraphFormatter* write = nullptr;
  LossFinder* losses = nullptr;
  /// Set for an edge list, which has no `parse`; 0 is guessed.
  std::optional<char> separator{};

  bool is_readable() const { return parse != nullptr || separator; }
};

/// The edge list is first.
std::span<const GraphFormat> graph_formats();

/// Those that can be read.
std::span<const GraphFormat> input_formats();

/// The first whose mark the text has, or null.
const GraphFormat* format_by_content(std::string_view text);

/// Null if the extension says nothing sure, as `.txt` does not.
const GraphFormat* format_by_extension(const std::filesystem::path& file);

/// The most nodes that a header in `text` may declare.
std::size_t declared_nodes_limit(std::string_view text);

}  // namespace cnrg
