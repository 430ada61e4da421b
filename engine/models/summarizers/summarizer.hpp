#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/cancel.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// A graph's size in one method's own code, with the method and without.
struct SummarySize {
  double model_bits = 0;
  double graph_bits = 0;
};

using SummarizeFunction = SummarySize(const Graph& source, std::uint64_t seed,
                                      const Cancel& cancel);

/// A rival way to compress a graph.
struct Summarizer {
  std::string_view name;
  std::string_view summary;
  /// Raise it with any change to the results, so that old rows are not reused.
  int revision;
  SummarizeFunction* summarize;
  /// Roughly, microseconds for each node and edge. It only balances shards and progress bars.
  double cost = 1;
};

std::span<const Summarizer> summarizers();

SummarizeFunction summarize_slashburn;
SummarizeFunction summarize_vog;
SummarizeFunction summarize_subdue;

}  // namespace cnrg
