#pragma once

#include <functional>

namespace cnrg::bench {

/// The least CPU time of several calls, in seconds: at least five, and as many as fit in 0.3 s.
double best_seconds(const std::function<void()>& work);

struct Usage {
  double seconds;
  /// The most resident memory that the call added. Needs Linux.
  double bytes;
  double cpu_seconds;
};

Usage usage_of(const std::function<void()>& work);

}  // namespace cnrg::bench
