#pragma once

// What each kind of job computes, for the commands, the library and the runner alike.

#include <memory>

#include "method/step.hpp"

namespace cnrg {

/// A job's result. Only the members for its stage are set.
struct Product {
  /// What was learnt from, where that is not the source but an earlier generation's sample.
  std::shared_ptr<const Profile> basis;
  std::optional<Extractor> extractor;
  std::optional<Grammar> grammar;
  std::optional<Fit> fit;
  std::optional<Profile> graph;
  std::optional<Comparison> comparison;
  Scores scores;
  /// As a `Sample` has them.
  std::string note;
  std::string warning;

  const Profile& learnt_from(const Step& step) const {
    return basis ? *basis : step.source->profile;
  }

  /// Keeps the step's graph, ready to be scored.
  void keep(const Step& step, Network sample);
};

/// Runs the job, from its parent's result, which is null at the root.
std::shared_ptr<Product> perform(const Step& step, const Product* input, const Cancel& cancel = {});

/// Scores the graph that the step made.
Scores score(const Step& step, const Product& product, const Metric& metric,
             const Cancel& cancel = {});

/// What a model may draw on, given the result of its fit or extraction.
Fitted fitted_from(const Step& step, const Product& input, const Cancel& cancel = {});

/// The sample of a step whose stage is `generate`.
Sample draw(const Step& step, const Fitted& fitted, const Cancel& cancel = {});

}  // namespace cnrg
