#include "io/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/names.hpp"
#include "core/text.hpp"
#include "io/archive.hpp"
#include "io/bounded_input.hpp"
#include "io/edge_list.hpp"
#include "io/encoding.hpp"
#include "io/formats.hpp"
#include "io/rows.hpp"

namespace cnrg {
namespace {

const InputFormat& input_format(std::string_view name) {
  return find_named(input_formats(), "format", name);
}

/// The first rows, without comments or blanks, in lower case.
std::string squeezed_opening(std::string_view text) {
  std::string opening;
  for (RowReader rows(text, ""); opening.size() < 1024 && rows.next();)
    opening += lower_case(rows.line().substr(0, 1024));
  std::erase_if(opening, [](char c) { return c == ' ' || c == '\t'; });
  return opening;
}

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> openings) {
  return std::ranges::any_of(openings,
                             [&](std::string_view start) { return text.starts_with(start); });
}

/// `p edge NODES EDGES`, after any lines that start with `c`.
bool has_dimacs_problem_line(std::string_view text) {
  RowReader rows(text.substr(0, 1 << 16), "");
  while (rows.next() && rows.fields()[0] == "c") {
  }
  const Fields& words = rows.fields();
  return words.size() == 4 && words[0] == "p" &&
         (words[1] == "edge" || words[1] == "col" || words[1] == "sp");
}

/// Most of these would pass for an edge list, and give a wrong graph.
void refuse_foreign_format(std::string_view text, std::string_view opening,
                           const std::filesystem::path& name, std::string_view file) {
  const std::string extension = lower_case(name.extension().string());
  const auto is = [&](std::initializer_list<std::string_view> extensions,
                      std::initializer_list<std::string_view> openings) {
    return std::ranges::count(extensions, extension) > 0 || starts_with_any(opening, openings);
  };
  const bool dot = starts_with_any(opening, {"graph", "digraph", "strict"}) &&
                   opening.find('{') < 64 &&
                   (opening.find("--") < 1024 || opening.find("->") < 1024);
  const std::array<std::pair<std::string_view, bool>, 8> foreign{{
      {"DOT", dot || is({".dot", ".gv"}, {"graph{", "digraph{"})},
      {"JSON", is({".json", ".jsonl"}, {"{\"", "[[", "[{"})},
      {"a web page", is({".html"}, {"<!doctypehtml", "<html"})},
      {"an adjacency list", is({".adj", ".adjlist"}, {})},
      {"DIMACS", has_dimacs_problem_line(text) || is({".dimacs", ".col", ".clq", ".gr"}, {})},
      {"Cytoscape's SIF", is({".sif"}, {})},
      {"UCINET's DL", is({".dl"}, {"dln="})},
      {"GDF, LGL or TGF", is({".gdf", ".lgl", ".tgf"}, {"nodedef>"})},
  }};
  for (const auto& [format, found] : foreign) {
    if (!found) continue;
    throw InputError(
        fmt::format("{}: this looks like {}, which cannot be read; save it as an edge "
                    "list or GraphML, or if it is one, set `format`",
                    file, format));
  }
}

/// Null if neither the content nor the extension shows one.
const InputFormat* guess_format(std::string_view text, const std::filesystem::path& name,
                                std::string_view file) {
  if (is_marked_edge_list(text)) return &input_format("edge_list");
  if (starts_with_any(lower_case(trim(text).substr(0, 16)), {"%%matrixmarket", "%matrixmarket"}))
    return &input_format("matrix_market");
  const std::string opening = squeezed_opening(text);
  if (starts_with_any(opening, {"<?xml", "<graphml", "<!--", "<!doctypegraphml", "<gexf"}))
    return &input_format("graphml");
  if (starts_with_any(opening, {"*vertices", "*network"})) return &input_format("pajek");
  if (starts_with_any(opening, {"graph[", "creator", "version", "comment"}) &&
      opening.find("graph[") != std::string::npos) {
    return &input_format("gml");
  }
  refuse_foreign_format(text, opening, name, file);
  return format_by_extension(name);
}

/// METIS has no mark, but its counts and its symmetry do not hold by chance.
std::optional<EdgeTable> read_if_metis(std::string_view text, std::string_view file) {
  EdgeTable table;
  try {
    table = parse_metis(text, file);
  } catch (const InputError&) {
    return std::nullopt;
  }
  if (table.edges.empty() || std::ranges::any_of(table.edges, [](Edge e) { return e.u == e.v; }))
    return std::nullopt;
  for (RowReader rows(text, file); rows.next();) {
    if (rows.fields().size() == 2) continue;
    table.notes.emplace_back("read as METIS");
    return table;
  }
  throw InputError(fmt::format(
      "{}: this is valid both as METIS and as an edge list; set `format` to metis or edge_list",
      file));
}

EdgeTable parse_decoded(std::string_view text, const std::filesystem::path& name,
                        std::string_view file, const ReadOptions& options) {
  const InputFormat* format =
      options.format.empty() ? guess_format(text, name, file) : &input_format(options.format);
  const bool has_layout = options.header || !options.columns.empty();
  if (format == nullptr && !has_layout) {
    if (auto table = read_if_metis(text, file)) return std::move(*table);
  }
  if (format == nullptr || format->parse == nullptr)
    return parse_edge_list(text, file, options, format != nullptr ? format->separator : '\0');
  if (has_layout) {
    throw InputError(
        fmt::format("{}: `header` and `columns` are for edge lists, and this is {}; "
                    "remove them, or set `format`",
                    file, format->name));
  }
  return format->parse(text, file);
}

EdgeTable parse_owned(std::string bytes, const std::filesystem::path& file,
                      const ReadOptions& options) {
  check_read_options(options);
  const std::string shown = file.string();
  Unpacked unpacked = unpack(std::move(bytes), file);
  const DecodedText decoded = decode_text(std::move(unpacked.bytes), shown);
  EdgeTable table = parse_decoded(decoded.text, unpacked.name, shown, options);
  if (unpacked.chosen)
    table.notes.push_back("read the member " + in_quotes(unpacked.name.string()));
  if (decoded.assumed_windows_1252) table.notes.emplace_back("not UTF-8, so read as Windows-1252");
  return table;
}

}  // namespace

void check_read_options(const ReadOptions& options) {
  if (!options.format.empty()) input_format(options.format);
  const std::vector<std::string>& columns = options.columns;
  const auto is_bad = [](const std::string& column) {
    return column.empty() || parse_integer(column).value_or(1) < 1;
  };
  if (!columns.empty() &&
      (columns.size() != 2 || columns[0] == columns[1] || std::ranges::any_of(columns, is_bad))) {
    throw InputError("columns must be two different names, or numbers that count from 1");
  }
}

EdgeTable parse_graph(std::string_view bytes, const std::filesystem::path& file,
                      const ReadOptions& options) {
  return parse_owned(std::string(bytes), file, options);
}

EdgeTable read_graph(const std::filesystem::path& file, const ReadOptions& options) {
  return parse_owned(read_bounded(file), file, options);
}

}  // namespace cnrg
