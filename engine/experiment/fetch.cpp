#include "experiment/fetch.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "io/archive.hpp"
#include "io/read.hpp"
#include "io/source.hpp"

namespace cnrg {
namespace {

void check_counts(const CatalogEntry& entry, EdgeTable table, const std::string& origin) {
  const Graph graph = make_source(std::move(table), Component::largest, origin).graph.simple();
  if (entry.matches(graph)) return;
  throw InputError(
      fmt::format("{}: its largest component has {} and {}, not the published {} and {}", origin,
                  counted(graph.node_count(), "node"), counted(graph.edge_count(), "edge"),
                  with_commas(entry.nodes), with_commas(entry.edges)));
}

}  // namespace

std::string address_of(const CatalogEntry& entry, std::string_view mirror) {
  if (mirror.empty()) return entry.url;
  if (mirror.ends_with('/')) mirror.remove_suffix(1);
  return std::string(mirror) + '/' + entry.published_name();
}

void check_published(const CatalogEntry& entry, const std::filesystem::path& file) {
  check_counts(entry, read_graph(file), file.string());
}

void fetch_dataset(const CatalogEntry& entry, const std::string& url,
                   const std::filesystem::path& file, const DownloadOptions& options) {
  // The publisher's text is kept as it is, with the credit in its comments.
  const std::string text = unpack(download(url, options), url).bytes;
  check_counts(entry, parse_graph(text, url), url);
  write_file(file, text);
}

}  // namespace cnrg
