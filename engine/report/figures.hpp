#pragma once

// The report's figures. Each function gives those that the study's axes allow, perhaps none.

#include <string>
#include <vector>

#include "report/study.hpp"
#include "store/lookup.hpp"

namespace cnrg {

struct Figure {
  /// For its file when saved, without the extension.
  std::string name;
  std::string svg;
};
using Figures = std::vector<Figure>;

Figures model_figures(const Study& study);
Figures size_fidelity_figures(const Study& study);
Figures policy_figures(const Study& study);
Figures mu_figures(const Study& study);
Figures option_figures(const Study& study);
Figures overlap_figures(const Study& study);
Figures null_figures(const Study& study);

/// Names the models that the null figures test on a statistic that they are fitted to.
std::vector<std::string> fitted_null_models(const Study& study);

struct SampleFigures {
  Figures pictures{};
  Figures degrees{};
};

// These also read stored graphs and grammars, and throw `DamagedBlob` if one is damaged.
SampleFigures sample_figures(const Study& study);
Figures graphlet_figures(const Study& study);
Figures rule_figures(const Study& study, Lookup& blobs);

}  // namespace cnrg
