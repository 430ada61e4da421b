#pragma once

#include "core/lazy.hpp"
#include "graph/network.hpp"

namespace cnrg {

class Profile;

/// Something derived from one graph that is worth keeping, because several metrics need it or
/// because the source would otherwise compute it for every sample.
template <class T>
struct Statistic {
  std::string_view name;
  T (*measure)(const Profile& graph, const Cancel& cancel);
};

/// A graph with its statistics, each measured when first needed. Threads may share it.
class Profile {
 public:
  explicit Profile(Network graph) : graph_(std::move(graph)) {}

  const Network& network() const { return graph_; }
  const Graph& graph() const { return graph_.simple(); }

  template <class T>
  const T& get(const Statistic<T>& statistic, const Cancel& cancel) const {
    return cache_.get(statistic.name, cancel,
                      [&](const Cancel& own) { return statistic.measure(*this, own); });
  }

 private:
  Network graph_;
  Cache cache_;
};

}  // namespace cnrg
