#include "io/read.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "io/archive.hpp"
#include "io/bounded_input.hpp"
#include "io/edge_list.hpp"
#include "io/encoding.hpp"
#include "io/formats.hpp"
#include "io/kept.hpp"
#include "io/look_alike.hpp"
#include "io/node_list.hpp"
#include "io/rows.hpp"

namespace cnrg {
namespace {

const GraphFormat& input_format(std::string_view name) {
  return find_named(input_formats(), "format", name);
}

/// Null if neither the content nor the extension shows one.
const GraphFormat* guess_format(std::string_view text, const std::filesystem::path& name,
                                std::string_view file) {
  const GraphFormat* format = format_by_content(text);
  if (format == nullptr) format = format_by_extension(name);
  if (format == nullptr || format->is_readable()) return format;
  throw InputError(
      fmt::format("{}: this looks like {}, which cannot be read; save it as an edge "
                  "list or GraphML, or if it is one, set `format`",
                  file, format->name));
}

/// METIS has no mark, but its counts and its symmetry do not hold by chance.
std::optional<EdgeTable> read_if_metis(std::string_view text, std::string_view file,
                                       const ReadOptions& options) {
  EdgeTable table;
  try {
    table = parse_metis(text, file, options);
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

/// Also says whether it is an edge list.
std::pair<EdgeTable, bool> parse_decoded(std::string_view text, const std::filesystem::path& name,
                                         std::string_view file, const ReadOptions& options) {
  const GraphFormat* format =
      options.format.empty() ? guess_format(text, name, file) : &input_format(options.format);
  const bool has_layout = options.header || !options.columns.empty();
  if (format == nullptr && !has_layout) {
    if (auto table = read_if_metis(text, file, options)) return {std::move(*table), false};
  }
  if (format == nullptr || format->parse == nullptr)
    return {parse_edge_list(text, file, options, format != nullptr ? *format->separator : '\0'),
            true};
  if (has_layout) {
    throw InputError(
        fmt::format("{}: `header` and `columns` are for edge lists, and this is {}; "
                    "remove them, or set `format`",
                    file, format->name));
  }
  EdgeTable table = format->parse(text, file, options);
  // A difference in plain letters is there to be seen, and in a list of nodes it is meant.
  const auto is_ascii = [](const std::string& label) {
    return std::ranges::all_of(label, [](unsigned char c) { return c < 0x80; });
  };
  if (!std::ranges::all_of(table.labels, is_ascii)) note_look_alikes(table);
  return {std::move(table), false};
}

EdgeTable parse_owned(std::string bytes, const std::filesystem::path& file,
                      const ReadOptions& options) {
  check_read_options(options);
  const std::string shown = file.string();
  Unpacked unpacked = unpack(std::move(bytes), file);
  const DecodedText decoded = decode_text(std::move(unpacked.bytes), shown);
  auto [table, is_edge_list] = parse_decoded(decoded.text, unpacked.name, shown, options);
  if (unpacked.chosen)
    table.notes.push_back("read the member " + in_quotes(unpacked.name.string()));
  if (options.columns.empty()) add_listed_nodes(table, unpacked.node_list, options.classes);
  if (decoded.assumed_windows_1252) table.notes.emplace_back("not UTF-8, so read as Windows-1252");
  keep_features(table, options, shown, is_edge_list);
  return std::move(table);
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
  if (parse_integer(options.weights).value_or(1) < 1 || parse_flag(options.weights) == false)
    throw InputError("weights must be a name, a column's number from 1, or true");
}

EdgeTable parse_graph(std::string_view bytes, const std::filesystem::path& file,
                      const ReadOptions& options) {
  return parse_owned(std::string(bytes), file, options);
}

EdgeTable read_graph(const std::filesystem::path& file, const ReadOptions& options) {
  return parse_owned(read_bounded(file), file, options);
}

}  // namespace cnrg
