#include <Eigen/Eigenvalues>
#include <cmath>

#include "linalg/solvers.hpp"

namespace cnrg {

std::optional<RitzPairs> ritz_pairs(const double* gram_entries, const double* rayleigh_entries,
                                    std::size_t size) {
  const auto width = static_cast<Eigen::Index>(size);
  const Eigen::Map<const Eigen::MatrixXd> gram(gram_entries, width, width);
  const Eigen::Map<const Eigen::MatrixXd> rayleigh(rayleigh_entries, width, width);
  Eigen::MatrixXd basis = gram.diagonal().cwiseSqrt().cwiseInverse().asDiagonal();
  const auto restricted = [&](const Eigen::MatrixXd& form) -> Eigen::MatrixXd {
    const Eigen::MatrixXd left = basis.transpose();
    const Eigen::MatrixXd right = form * basis;
    return left * right;
  };
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(restricted(gram));
  if (solver.info() != Eigen::Success || !(solver.eigenvalues()[0] > 1e-13)) return std::nullopt;
  basis *= solver.eigenvectors();
  for (Eigen::Index j = 0; j < width; ++j) basis.col(j) /= std::sqrt(solver.eigenvalues()[j]);
  RitzPairs pairs{{}, solver.eigenvalues()[0]};
  if (solver.compute(restricted(rayleigh)).info() != Eigen::Success) return std::nullopt;
  basis *= solver.eigenvectors();
  for (Eigen::Index j = width; j-- > 0;) {
    pairs.values.push_back(solver.eigenvalues()[j]);
    pairs.vectors.insert(pairs.vectors.end(), basis.col(j).begin(), basis.col(j).end());
  }
  return pairs;
}

}  // namespace cnrg
