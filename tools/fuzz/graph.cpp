#include <algorithm>

#include "io/formats.hpp"
#include "io/read.hpp"
#include "io/source.hpp"
#include "target.hpp"

namespace cnrg {
namespace {

ReadOptions options_from(unsigned char byte) {
  ReadOptions options;
  if (const std::size_t format = byte % 16; format > 0 && format <= input_formats().size())
    options.format = input_formats()[format - 1].name;
  if ((byte & 16) != 0) options.header = (byte & 32) != 0;
  if ((byte & 64) != 0) options.columns = {(byte & 128) != 0 ? "a" : "3", "1"};
  return options;
}

/// What we write must read back as the same graph, so a refusal here is a finding too.
void check_round_trips(const EdgeTable& table) {
  const auto n = static_cast<Node>(table.labels.size());
  const Multigraph graph(n, table.edges);
  for (const GraphFormat& format : input_formats()) {
    if (format.write == nullptr) continue;
    try {
      const EdgeTable again = parse_graph(format.write(graph, table.labels), "again");
      require(again.labels == table.labels && Multigraph(n, again.edges) == graph);
    } catch (const InputError&) {
      require(false);
    }
  }
}

}  // namespace

void fuzz(std::string_view bytes) {
  if (bytes.empty()) return;
  const EdgeTable table = parse_graph(bytes.substr(1), "fuzz", options_from(bytes[0]));
  for (const Edge& edge : table.edges) require(std::max(edge.u, edge.v) < table.labels.size());
  if (table.labels.size() <= 100) check_round_trips(table);

  ReadOptions keeping = options_from(bytes[0]);
  keeping.directed = bytes.size() % 2 == 0;
  keeping.bipartite = bytes.size() % 3 == 0;
  keeping.weights = "true";
  keeping.classes = bytes.size() % 5 == 0 ? "partition" : "class";
  keeping.is_sample = true;
  make_source(parse_graph(bytes.substr(1), "fuzz", keeping), Component::largest, "fuzz");
}

}  // namespace cnrg
