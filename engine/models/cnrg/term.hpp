#pragma once

namespace cnrg {

/// A weighted squared error, as a part of an objective.
struct Term {
  /// (actual − target)² / (target + 1), times the weight.
  static Term chi(double actual, double target, double weight = 1) {
    return {actual - target, weight / (target + 1)};
  }

  double value() const { return weight * error * error; }
  double rise(double change) const { return weight * change * (2 * error + change); }

  /// Makes it the task of one of several who mend the error at once, unseen by one another. Their
  /// terms add up to no less than the whole, so together they cannot overshoot.
  void share(double part) {
    error *= part;
    weight /= part;
  }

  double error = 0;
  double weight = 0;
};

}  // namespace cnrg
