// METIS: a line "NODES EDGES [FMT [NCON]]", then one line for each node with its neighbours.

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"
#include "io/rows.hpp"
#include "io/weights.hpp"

namespace cnrg {
namespace {

constexpr std::string_view not_metis = "if this is not a METIS file, set `format`";

/// Where the neighbours stand in a line.
struct NeighborFields {
  std::size_t first = 0;
  std::size_t step = 1;
};

NeighborFields read_weight_flags(const RowReader& header) {
  const std::size_t flags = header.fields().size() > 2 ? header.whole(2, "FMT", 0, 111) : 0;
  if (flags % 10 > 1 || flags / 10 % 10 > 1 || header.fields().size() > 4)
    header.fail(
        fmt::format("expected NODES EDGES [FMT [NCON]], with FMT in 0s and 1s; {}", not_metis));
  const std::size_t weights = header.fields().size() > 3 ? header.whole(3, "NCON", 0, 1000) : 1;
  return {flags / 100 + flags / 10 % 10 * std::max<std::size_t>(weights, 1), 1 + flags % 10};
}

/// Each edge is listed at both ends, so a lost or added line shows.
void check_symmetry(std::vector<Edge> rising, std::vector<Edge> falling, std::string_view file) {
  std::ranges::sort(rising);
  std::ranges::sort(falling);
  const auto [a, b] = std::ranges::mismatch(rising, falling);
  if (a == rising.end() && b == falling.end()) return;
  const Edge lone = b == falling.end() || (a != rising.end() && *a < *b) ? *a : *b;
  throw InputError(fmt::format("{}: only one of nodes {} and {} lists the other; {}", file,
                               lone.u + 1, lone.v + 1, not_metis));
}

}  // namespace

EdgeTable parse_metis(std::string_view text, std::string_view file, const ReadOptions& options) {
  RowReader rows(text, file, {.keeps_blank_rows = true});
  while (rows.next() && rows.fields().empty()) {
  }
  if (rows.fields().empty()) return {};
  const std::size_t n = rows.whole(0, "METIS's node count", 0, declared_nodes_limit(text));
  const std::size_t m = rows.whole(1, "METIS's edge count", 0, graph_size_limit - 1);
  const auto [first, step] = read_weight_flags(rows);

  EdgeTable table;
  std::vector<Edge> falling;
  std::vector<Edge> loops;
  for (Node u = 0; u < n; ++u) {
    if (!rows.next()) {
      rows.fail(fmt::format("the file ends after {} of its {}; get it again, or {}", with_commas(u),
                            counted(n, "node"), not_metis));
    }
    const std::size_t width = rows.fields().size();
    if (width < first || (width - first) % step != 0)
      rows.fail(fmt::format("a weight that the header promises is missing; {}", not_metis));
    for (std::size_t field = first; field < width; field += step) {
      const auto v = static_cast<Node>(rows.whole(field, "a METIS neighbour", 1, n) - 1);
      (u == v ? loops : u < v ? table.edges : falling).push_back({std::min(u, v), std::max(u, v)});
      if (u >= v || step == 1 || options.weights.empty()) continue;
      const auto weight = parse_weight(rows.fields()[field + 1]);
      if (!weight) rows.fail(not_a_weight(rows.fields()[field + 1]));
      table.weights.push_back(*weight);
    }
    if (table.edges.size() > m)
      rows.fail(
          fmt::format("there are more than the {} declared; {}", counted(m, "edge"), not_metis));
  }
  while (rows.next()) {
    if (rows.fields().empty()) continue;
    rows.fail(fmt::format("there are more lines than the {} declared; {}", counted(n, "node"),
                          not_metis));
  }
  check_symmetry(table.edges, std::move(falling), file);
  // Programs differ on whether a loop counts.
  if (table.edges.size() + loops.size() < m) {
    rows.fail(fmt::format("the file has {} of its {}; get it again, or {}",
                          with_commas(table.edges.size()), counted(m, "edge"), not_metis));
  }
  table.edges.insert(table.edges.end(), loops.begin(), loops.end());
  if (!table.weights.empty()) table.weights.resize(table.edges.size(), 1);
  if (options.directed) table.declare_undirected();
  add_numbered_labels(table, n);
  if (first > 0 || step > 1) table.note_once(weights_ignored);
  return table;
}

}  // namespace cnrg
