#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <vector>

#include "core/text.hpp"
#include "io/read.hpp"
#include "io/source.hpp"
#include "support/errors.hpp"

namespace cnrg::testing {

using ::testing::HasSubstr;

/// A file's text, and what must come of it.
using Cases = std::initializer_list<std::pair<std::string, std::string>>;

inline Source source_of(std::string_view bytes, const std::string& file = "g",
                        const ReadOptions& options = {}) {
  return make_source(parse_graph(bytes, file, options), Component::all, file);
}

/// "a-b b-c", in label order, and then each node without edges; or else the error.
inline std::string read_as_text(std::string_view bytes, const std::string& file = "g",
                                const ReadOptions& options = {}) {
  try {
    const auto [network, labels, notes] = source_of(bytes, file, options);
    const Graph& graph = network.simple();
    std::vector<std::string> words;
    for (const auto [u, v] : graph.edges()) words.push_back(labels[u] + '-' + labels[v]);
    for (Node v = 0; v < graph.node_count(); ++v) {
      if (graph.degree(v) == 0) words.push_back(labels[v]);
    }
    return join(words, " ");
  } catch (const InputError& error) {
    return error.what();
  }
}

inline std::string notes_on(std::string_view bytes, const std::string& file = "g") {
  return join(source_of(bytes, file).notes, "; ");
}

inline void expect_graphs(Cases cases, const std::string& file = "g") {
  for (const auto& [text, graph] : cases) EXPECT_EQ(read_as_text(text, file), graph) << text;
}

inline void expect_errors(Cases cases, const std::string& file = "g") {
  for (const auto& [text, message] : cases)
    EXPECT_THAT(error_of([&, bytes = text] { source_of(bytes, file); }), HasSubstr(message))
        << text;
}

}  // namespace cnrg::testing
