#pragma once

#include <mutex>
#include <set>

#include "method/program.hpp"
#include "metrics/metric.hpp"

namespace cnrg {

/// A program that is given the edge lists `{source}` and `{sample}`, and prints a JSON object of
/// numbers. They are stored as `label.key`, so none can pass for another metric's. Its revision
/// comes from the program's key. Its scores' names live as long as it does.
class OutsideMetric : public Metric {
 public:
  /// Throws `InputError` for a label that is taken or unfit, and for a wrong or missing mark.
  OutsideMetric(std::string label, Program program);
  OutsideMetric(const OutsideMetric&) = delete;

  const Program& program() const { return program_; }

 private:
  Scores measure(const Comparison& graphs, std::uint64_t seed, const Cancel& cancel);
  std::string_view name_for(const std::string& key);

  std::string label_;
  Program program_;
  std::mutex mutex_;
  std::set<std::string> names_;
};

}  // namespace cnrg
