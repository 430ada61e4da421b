#pragma once

// What is drawn inside one panel of a chart.

#include "report/chart.hpp"
#include "report/scale.hpp"
#include "report/svg.hpp"

namespace cnrg {

inline constexpr double tick_size = 10;
inline constexpr double name_room = 170;

using Direction = Coordinate Mark::*;

/// One panel's plotting area, with its origin at the top left.
struct Frame {
  Point size;
  Scale x;
  Scale y;
  bool downwards = false;

  Point place(double across, double up) const {
    return {size.x * x.position(across),
            size.y * (downwards ? y.position(up) : 1 - y.position(up))};
  }
};

void draw_axes(Svg& svg, const Frame& frame, const ChartAxis& y_axis, bool first_column);
void draw_series(Svg& svg, const Frame& frame, const Chart& chart, const Series& series);
void draw_labels(Svg& svg, const Frame& frame, const Series& series);

/// Its sample in a legend, 20 wide.
void draw_key(Svg& svg, Point at, const Series& series);

}  // namespace cnrg
