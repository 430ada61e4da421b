#pragma once

// One experiment's rows of the `summary` view, and slices through its grid. A figure shows a
// slice and never an average over an axis: in a half-finished run, two such averages would be
// over different settings.

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "graph/network.hpp"
#include "report/copying.hpp"
#include "report/model_traits.hpp"
#include "store/overview.hpp"
#include "store/statistics.hpp"

namespace cnrg {

/// A row of the `significance` view. Samples that do not vary give no z.
struct NullTest {
  std::optional<double> z;
  double p;
};

struct Result {
  Setting setting;
  std::string metric;
  Estimate estimate;
  std::optional<NullTest> test{};
  /// Each sample's, where it is tested or measures copying.
  std::vector<double> values{};

  double mean() const { return *estimate.mean; }
};
using Results = std::vector<const Result*>;

struct Slice {
  Results results;
  /// Where the other factors are held, with any exceptions.
  std::string held;
};

struct StoredSource {
  Id id;
  /// Its own statistics, `nodes` and `edges` among them.
  std::map<std::string, double> values;
};

class Study {
 public:
  Study(const Overview& overview, std::function<Network(Id)> load_graph);

  /// Datasets by size, μ by value, a grammar's models before the rivals.
  const std::vector<std::string>& levels(Factor factor) const {
    return levels_[static_cast<int>(factor)];
  }
  /// The place of the setting's level among them.
  std::size_t rank(const Setting& setting, Factor factor) const;

  /// The metrics at hand that have this role.
  std::vector<std::string> outputs(Output::Role role) const;
  /// The metrics at hand by which a generated graph is the better the lower it scores.
  const std::vector<std::string>& distances() const { return distances_; }

  /// In the order of the levels.
  Results all(const std::string& metric) const;

  /// Null if there is no value.
  const Result* find(const Setting& setting, const std::string& metric) const;

  /// The same, but a grammar's metrics count for each model that draws on it.
  const Result* find_or_inherit(const Setting& setting, const std::string& metric) const;

  /// The results at one level of each factor but the dataset and those `varied`: the levels nearest
  /// the defaults, among those that have nearly the most results. A dataset, or a varied model,
  /// that has nothing there is taken where it has something.
  Slice slice(const Results& results, const Factors& varied) const;

  /// The same without the inner values of long sweeps, for what has a row or a line for each model.
  Slice featured(Results results, const Factors& varied = {Factor::model}) const;

  const Models& models() const { return models_; }
  const ModelTraits& model(const Setting& setting) const;
  bool is_steered(const Result& result) const {
    return model(result.setting).steered_to(result.metric);
  }
  const Copying& copying(const Setting& setting) const;
  bool is_near_copy(const Setting& setting) const { return !copying(setting).evidence.empty(); }

  /// The source's value of the result's metric, if it has one; a count times the model's scale.
  std::optional<double> target(const Result& result) const;

  /// A source or a sample. Throws `DamagedBlob`.
  Network graph(Id id) const { return load_graph_(id); }

  const StoredSource& source(const std::string& dataset) const { return sources_.at(dataset); }

  /// The setting's graphs, or its grammars if it has no model, by repeat and sample.
  const std::vector<Id>& products(const Setting& setting) const { return products_.at(setting); }

 private:
  void order_levels(Factor factor);

  std::function<Network(Id)> load_graph_;
  Models models_;
  std::map<Setting, Copying> copying_;
  std::array<std::vector<std::string>, axis_count + 2> levels_;
  std::vector<std::string> distances_;
  std::map<std::string, std::map<Setting, Result>> results_;  // by metric
  std::map<std::string, StoredSource> sources_;
  std::map<Setting, std::vector<Id>> products_;
};

/// Equal but for rounding, which is all that tells the scores of two isomorphic graphs apart.
bool same_score(double a, double b);

/// Whether two results of one dataset differ in `factor`.
bool varies(const Results& results, Factor factor);

}  // namespace cnrg
