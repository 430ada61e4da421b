#pragma once

#include <array>
#include <string>
#include <vector>

#include "method/axes.hpp"
#include "store/table.hpp"

namespace cnrg {

/// The dataset, each of `axes()`, and the model. Only those with figures of their own have names.
enum class Factor { dataset, clusterer, policy, mu, model = 1 + axis_count };
using Factors = std::vector<Factor>;

/// Those of `axes()`, after any others.
Factors grammar_factors(Factors before = {});

/// In the order of the views.
const Factors& every_factor();

/// Null for the dataset and the model.
const Axis* axis_of(Factor factor);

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

/// From a row that begins with its levels.
Setting setting_of(const Row& row);

}  // namespace cnrg
