#include "measure.hpp"

#include <malloc.h>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <limits>
#include <stdexcept>
#include <string>

#include "core/stopwatch.hpp"

namespace cnrg::bench {
namespace {

double status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return 1024 * std::stod(line.substr(field.size()));
  }
  throw std::runtime_error("/proc/self/status has no " + field);
}

double cpu_seconds_since(std::clock_t start) {
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

}  // namespace

double best_seconds(const std::function<void()>& work) {
  double best = std::numeric_limits<double>::infinity();
  const Stopwatch all;
  for (int round = 0; round < 5 || all.seconds() < 0.3; ++round) {
    const std::clock_t start = std::clock();
    work();
    best = std::min(best, cpu_seconds_since(start));
  }
  return best;
}

Usage usage_of(const std::function<void()>& work) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // resets the peak
  const double before = status_bytes("VmRSS:");
  const Stopwatch clock;
  const std::clock_t start = std::clock();
  work();
  return {clock.seconds(), status_bytes("VmHWM:") - before, cpu_seconds_since(start)};
}

}  // namespace cnrg::bench
