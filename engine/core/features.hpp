#pragma once

#include <string>

namespace cnrg {

/// What a graph may have besides its edges, as a set of these bits.
using Features = unsigned;

inline constexpr Features with_direction = 1;
inline constexpr Features with_sides = 2;
inline constexpr Features with_classes = 4;
inline constexpr Features with_weights = 8;
inline constexpr Features with_types = with_direction | with_sides | with_classes;
inline constexpr Features with_everything = with_types | with_weights;

/// "direction, classes and weights".
std::string feature_names(Features features);

}  // namespace cnrg
