#include <Eigen/SparseCholesky>

#include "linalg/solvers.hpp"

namespace cnrg {
namespace {

using Sparse = Eigen::SparseMatrix<double, Eigen::ColMajor, std::int64_t>;

}  // namespace

struct ShiftedFactors::Parts {
  struct Ldlt : Eigen::SimplicialLDLT<Sparse> {
    /// Known as soon as the pattern is analysed.
    double multiplications() const {
      const Eigen::Map<const VectorI> starts(m_matrix.outerIndexPtr(), cols() + 1);
      return (starts.tail(cols()) - starts.head(cols())).cast<double>().squaredNorm();
    }
  };

  Sparse negated;
  Ldlt ldlt;
};

ShiftedFactors::ShiftedFactors(const GraphMatrix& matrix) : parts_(std::make_unique<Parts>()) {
  const Node n = matrix.graph.node_count();
  Sparse& lower = parts_->negated;
  lower.resize(n, n);
  lower.reserve(static_cast<Eigen::Index>(n + matrix.graph.edge_count()));
  std::size_t slot = 0;
  for (Node u = 0; u < n; ++u) {
    lower.startVec(u);
    lower.insertBack(u, u) = -matrix.diagonal[u];
    for (const Node v : matrix.graph.neighbors(u)) {
      if (v > u) lower.insertBack(v, u) = -matrix.entries[slot];
      ++slot;
    }
  }
  lower.finalize();
  parts_->ldlt.analyzePattern(lower);
}

ShiftedFactors::~ShiftedFactors() = default;

double ShiftedFactors::cost() const { return parts_->ldlt.multiplications(); }

std::optional<std::size_t> ShiftedFactors::factor(double shift) {
  Parts::Ldlt& ldlt = parts_->ldlt;
  ldlt.setShift(shift);
  ldlt.factorize(parts_->negated);
  if (ldlt.info() != Eigen::Success) return std::nullopt;
  return (ldlt.vectorD().array() < 0).count();
}

void ShiftedFactors::solve(const double* x, double* y) const {
  const Eigen::Index n = parts_->negated.rows();
  Eigen::Map<Eigen::VectorXd>(y, n) = parts_->ldlt.solve(Eigen::Map<const Eigen::VectorXd>(x, n));
}

}  // namespace cnrg
