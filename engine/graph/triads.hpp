#pragma once

// The triad census (Holland and Leinhardt 1976).

#include <array>
#include <string_view>

#include "core/cancel.hpp"
#include "graph/network.hpp"

namespace cnrg {

inline constexpr std::size_t closed_triad_count = 7;
using ClosedTriads = std::array<std::uint64_t, closed_triad_count>;

/// By their mutual, one-way and absent pairs: the closed ones, the open ones, and the three that
/// are not connected.
inline constexpr std::array<std::string_view, 16> triad_names{
    "030T", "030C", "120D", "120U", "120C", "210", "300", "021D",
    "021U", "021C", "111D", "111U", "201",  "003", "012", "102"};
inline constexpr std::size_t connected_triad_count = 13;

/// Which closed triad has these ways from a to b, from a to c and from b to c.
constexpr std::size_t closed_triad(Way ab, Way ac, Way bc) {
  const auto is = [](Way way, Way wanted) { return way == wanted ? 1 : 0; };
  const int mutual = is(ab, Way::both) + is(ac, Way::both) + is(bc, Way::both);
  if (mutual >= 2) return mutual + 3;
  const bool sender = is(ab, Way::out) + is(ac, Way::out) == 2 ||
                      is(ab, Way::in) + is(bc, Way::out) == 2 ||
                      is(ac, Way::in) + is(bc, Way::in) == 2;
  if (mutual == 0) return sender ? 0 : 1;
  const bool receiver = is(ab, Way::in) + is(ac, Way::in) == 2 ||
                        is(ab, Way::out) + is(bc, Way::in) == 2 ||
                        is(ac, Way::out) + is(bc, Way::out) == 2;
  return sender ? 2 : receiver ? 3 : 4;
}

/// O(m^1.5).
ClosedTriads count_closed_triads(const Network& network, const Cancel& cancel = {});

/// In the order of `triad_names`. All follow from the closed ones and the degrees. They are
/// doubles, as the empty triads of a large graph pass 2⁶⁴.
std::array<double, 16> triad_census(const Network& network, const Cancel& cancel = {});

}  // namespace cnrg
