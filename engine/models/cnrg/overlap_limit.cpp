#include "models/cnrg/overlap_limit.hpp"

#include <algorithm>

namespace cnrg {
namespace {

constexpr double least_price = 0.01;
constexpr double most_price = 1e4;
constexpr double price_step = 0.05;

}  // namespace

OverlapLimit::OverlapLimit(const Ends& ends, const Graph& source, std::size_t most)
    : source_(source),
      excess_(-static_cast<std::ptrdiff_t>(most)),
      scale_(1 + 0.01 * static_cast<double>(source.edge_count())),
      price_(1) {
  for (Slot slot = 0; slot < ends.size(); ++slot) {
    if (slot < ends.mate(slot) && source.has_edge(ends.terminal(slot), ends.neighbor(slot)))
      ++excess_;
  }
}

void OverlapLimit::share(double part) {
  excused_ = (1 - part) * static_cast<double>(excess_);
  scale_ *= part;
}

void OverlapLimit::gather(std::span<const OverlapLimit> copies) {
  const std::ptrdiff_t before = excess_;
  price_ = 0;
  for (const OverlapLimit& copy : copies) {
    excess_ += copy.excess_ - before;
    price_ += copy.price_ * copy.scale_ / scale_;
  }
}

void OverlapLimit::adjust_price() {
  const double pressure = std::clamp((static_cast<double>(excess_) - excused_) / scale_, -1.0, 1.0);
  price_ = std::clamp(price_ * (1 + price_step * pressure), least_price, most_price);
}

}  // namespace cnrg
