#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/about.hpp"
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
struct Summarizer : About {
  SummarizeFunction* summarize;
};

std::span<const Summarizer> summarizers();

SummarizeFunction summarize_slashburn;
SummarizeFunction summarize_vog;
SummarizeFunction summarize_subdue;

}  // namespace cnrg
