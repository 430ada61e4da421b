#pragma once

#include <span>
#include <string>
#include <string_view>

#include "graph/network.hpp"
#include "io/edge_table.hpp"
#include "io/read_options.hpp"

namespace cnrg {

inline constexpr std::string_view isolated_mark = "# isolated node: ";
inline constexpr std::string_view class_mark = "# node class: ";
/// Opens a list with text labels that we wrote, so that reading it back takes no guess.
inline constexpr std::string_view exact_mark = "# edges between exact labels, with no header\n";

/// Whether it opens as `format_edge_list` opens a list whose labels are not all numbers.
bool is_marked_edge_list(std::string_view text);

/// Reads one edge a row from a decoded text. A `separator` of 0 is guessed, and ' ' stands for
/// any run of blanks. Throws `InputError` naming `file` and the line.
EdgeTable parse_edge_list(std::string_view text, std::string_view file,
                          const ReadOptions& options = {}, char separator = 0);

/// `u v` or `u v weight` lines, with a parallel edge repeated. A node without edges gets the
/// comment
/// `# isolated node: v`, and a class `# node class: v name`, which `parse_edge_list` reads back.
/// Without `labels`, nodes are written as their numbers.
std::string format_edge_list(const Network& graph, std::span<const std::string> labels = {});

}  // namespace cnrg
