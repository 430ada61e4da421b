#pragma once

// One experiment's rows of the `summary` view, and slices through its grid. A figure shows a
// slice and never an average over an axis: in a half-finished run, two such averages would be
// over different settings.

#include <array>
#include <map>
#include <string>
#include <vector>

#include "store/overview.hpp"
#include "store/statistics.hpp"

namespace cnrg {

/// The dataset, each of `axes()`, and the model. Only those with figures of their own have names.
enum class Factor { dataset, clusterer, policy, mu, model = 1 + axis_count };
using Factors = std::vector<Factor>;

/// Those of `axes()`, after any others.
Factors grammar_factors(Factors before = {});

/// A place in the grid. A factor that does not apply is empty.
struct Setting {
  std::array<std::string, axis_count + 2> levels;

  const std::string& operator[](Factor factor) const { return levels[static_cast<int>(factor)]; }
  Setting with(Factor factor, std::string level) const;
  bool has_grammar() const { return !(*this)[Factor::policy].empty(); }

  bool operator<(const Setting& other) const { return levels < other.levels; }
};

/// Those of `factors` that apply, as in "leiden, μ = 4".
std::string setting_text(const Setting& setting, const Factors& factors);

/// Names the row of the `summary` view, for scripts that read the page.
std::string setting_attribute(const Setting& setting);

struct Result {
  Setting setting;
  std::string metric;
  Estimate estimate;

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
  std::int64_t nodes;
  std::int64_t edges;
};

class Study {
 public:
  explicit Study(const Overview& overview);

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

  const StoredSource& source(const std::string& dataset) const { return sources_.at(dataset); }

  /// The setting's graphs, or its grammars if it has no model, by repeat and sample.
  const std::vector<Id>& products(const Setting& setting) const { return products_.at(setting); }

 private:
  std::array<std::vector<std::string>, axis_count + 2> levels_;
  std::vector<std::string> distances_;
  std::map<std::string, std::map<Setting, Result>> results_;  // by metric
  std::map<std::string, StoredSource> sources_;
  std::map<Setting, std::vector<Id>> products_;
};

/// Whether two results of one dataset differ in `factor`.
bool varies(const Results& results, Factor factor);

}  // namespace cnrg
