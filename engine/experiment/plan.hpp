#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <vector>

#include "experiment/cell.hpp"
#include "experiment/spec.hpp"

namespace cnrg {

/// One root job (a dendrogram, a rival's fit or a summary) and all that grows from it. A branch is
/// the unit that is expanded, admitted and given to a shard, so memory does not grow with the grid.
struct Branch {
  const SourceGraph* source = nullptr;
  std::uint64_t seed = 0;
  std::uint32_t repeat = 0;
  /// The root's key, which tells the branches of a source and repeat apart.
  Key root;
  /// A rough guess, from the graph's size alone.
  double seconds = 0;
};

/// A distinct job. Cells that differ only in a dataset's name or a model's label share one.
struct Job {
  /// The first of its cells, with the metrics of them all.
  Cell cell;
  std::vector<std::uint32_t> children{};
};

/// A spec with its graphs loaded.
class Plan {
 public:
  /// `data` is searched first for catalog graphs, and may be empty. Throws `InputError`, with the
  /// spec's line, for a graph that cannot be read or is too large for a metric.
  Plan(Spec spec, const std::filesystem::path& data, const Cancel& cancel = {},
       const Recall& recall = {});
  Plan(const Plan&) = delete;

  const Spec& spec() const { return spec_; }
  const std::vector<Dataset>& datasets() const { return datasets_; }

  /// Names what the spec means: its name, its graphs with their labels, and each cell's job and
  /// metrics. Comments, order, spelling and limits do not count.
  const Key& key() const { return key_; }
  /// Distinct jobs, scores included.
  std::uint64_t job_count() const { return job_count_; }

  /// Repeat by repeat, so that half a run gives every cell some repeats. None is empty, and
  /// specs that mean the same have the same order.
  const std::vector<Branch>& branches() const { return branches_; }

  double cost(std::size_t branch) const { return branches_[branch].seconds; }

  /// Each comes after its parent.
  std::vector<Cell> cells(const Branch& branch) const;
  /// The root comes first, and each job after its parent.
  std::vector<Job> jobs(const Branch& branch) const;

 private:
  void load_datasets(const std::filesystem::path& data, const Recall& recall, const Cancel& cancel);
  void add_clusterers(const Grid& grid, Dataset& dataset) const;
  void list_branches(const Cancel& cancel);
  /// The grid's root cells on one dataset, before any exclusion.
  std::vector<Cell> roots(const Grid& grid, std::size_t dataset, std::uint32_t repeat) const;
  void add_branch(Branch branch);
  void check_size_limits(const Cell& cell) const;

  Spec spec_;
  std::deque<SourceGraph> sources_;
  std::vector<Dataset> datasets_;
  std::vector<Branch> branches_;

  Key key_;
  std::uint64_t job_count_ = 0;
};

}  // namespace cnrg
