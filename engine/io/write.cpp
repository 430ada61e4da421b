#include "io/write.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "io/formats.hpp"

namespace cnrg {
namespace {

/// The first extension of each written format that passes the test.
template <class Test>
std::vector<std::string> written_extensions(Test test) {
  std::vector<std::string> extensions;
  for (const GraphFormat& format : graph_formats()) {
    if (format.write != nullptr && test(format))
      extensions.emplace_back(split(format.extensions, ' ')[0]);
  }
  return extensions;
}

}  // namespace

std::vector<std::string> write_graph(const std::filesystem::path& file, const Network& graph,
                                     std::span<const std::string> labels) {
  const bool plain = !file.has_extension() || lower_case(file.extension().string()) == ".txt";
  const GraphFormat* format = plain ? graph_formats().data() : format_by_extension(file);
  if (format == nullptr || format->write == nullptr) {
    const auto others = written_extensions([](const GraphFormat& f) { return !f.separator; });
    throw InputError(fmt::format(
        "{}: no graph format is written under this extension; use .txt for an edge list, or {}",
        file.string(), join(others, ", ")));
  }
  const std::string text = format->write(graph, labels);
  write_file(file, text);
  if (format->losses == nullptr) return {};
  const auto safe = written_extensions(
      [](const GraphFormat& f) { return f.is_readable() && f.losses == nullptr; });
  std::vector<std::string> warnings = format->losses(text, labels);
  for (std::string& warning : warnings)
    warning =
        fmt::format("{}: {}; {} keeps all nodes and names", file.string(), warning, safe.at(0));
  return warnings;
}

}  // namespace cnrg
