#include "report/chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>

#include "report/scale.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

using Look = Series::Look;
using Direction = Coordinate Mark::*;

/// Okabe and Ito's colours for the colour-blind, with grey for their yellow, which is lost on
/// white.
constexpr std::array<std::string_view, 8> palette{"#0072b2", "#d55e00", "#009e73", "#e69f00",
                                                  "#cc79a7", "#56b4e9", "#222222", "#8c8c8c"};
constexpr double tick_size = 10;
constexpr double name_room = 170;
constexpr Pen grid_pen{"#ebebeb"};
constexpr Pen axis_pen{"#777777"};

Pen pen_of(const Series& series) {
  if (series.look == Look::backdrop) return {"#c8c8c8", 5, "", "curve"};
  // A curve has no markers to tell it by, and its gaps show any curve that lies under it.
  constexpr std::array<std::string_view, 5> dashes{"", "7 2.5", "2 2", "8 2 2 2", "4 3"};
  Pen pen{palette[series.style % palette.size()], 1.3, "", "curve"};
  if (series.look == Look::curve) pen.dashes = dashes[series.style % dashes.size()];
  if (series.look == Look::level) pen.dashes = dashes.back();
  return pen;
}

void draw_marker(Svg& svg, Point at, std::size_t style, double size = 1) {
  struct Shape {
    int corners;
    double turn;  // of the first corner from straight up, in half corners
    double radius;
  };
  static constexpr std::array<Shape, 5> shapes{
      {{0, 0, 3.3}, {4, 1, 4.1}, {3, 0, 4.6}, {4, 0, 4.3}, {3, 1, 4.6}}};
  const auto [corners, turn, radius] = shapes[style % shapes.size()];
  const std::string_view color = palette[style % palette.size()];
  const bool hollow = style / shapes.size() % 2 == 1;
  const Pen pen = hollow ? Pen{color, 1.4, "", "marker"} : Pen{"white", 0.5, "", "marker"};
  const std::string_view fill = hollow ? "white" : color;
  if (corners == 0) return svg.circle(at, radius * size, fill, pen);
  std::vector<Point> points;
  for (int i = 0; i < corners; ++i) {
    const double angle = (2 * i + turn) * std::numbers::pi / corners;
    points.push_back(at + Point{std::sin(angle), -std::cos(angle)} * (radius * size));
  }
  svg.polygon(points, fill, pen);
}

std::vector<Coordinate> coordinates(const Panel& panel, Direction direction) {
  std::vector<Coordinate> all;
  for (const Series& series : panel.series) {
    if (series.look == Look::level && direction == &Mark::x) continue;
    for (const Mark& mark : series.marks) all.push_back(mark.*direction);
  }
  return all;
}

ChartAxis::Kind settled_kind(const Chart& chart, const ChartAxis& axis, Direction direction) {
  if (axis.kind != ChartAxis::Kind::automatic) return axis.kind;
  bool wide = false;
  for (const Panel& panel : chart.panels) {
    const std::vector<Coordinate> all = coordinates(panel, direction);
    if (all.empty()) continue;
    const auto [least, most] = std::ranges::minmax(all, {}, &Coordinate::value);
    // A copy of the source scores zero but for rounding.
    if (least.value < 1e-9) return ChartAxis::Kind::linear;
    wide |= most.value > 30 * least.value;
  }
  return wide ? ChartAxis::Kind::logarithmic : ChartAxis::Kind::linear;
}

Scale scale_of(const Panel& panel, const ChartAxis& axis, ChartAxis::Kind kind,
               Direction direction) {
  if (!axis.categories.empty()) return {-0.6, static_cast<double>(axis.categories.size()) - 0.4};
  const std::vector<Coordinate> all = coordinates(panel, direction);
  if (all.empty()) return {};
  const bool logarithmic = kind == ChartAxis::Kind::logarithmic;
  double most = all[0].value;
  double least = kind == ChartAxis::Kind::from_zero ? 0 : most;
  for (const auto& [value, low, high] : all) {
    // An interval may reach below zero, where no distance or size lies. It is cut off there.
    const double floor = logarithmic ? value / 3 : std::min(value, 0.0);
    least = std::min(least, std::max(low.value_or(value), floor));
    most = std::max(most, high.value_or(value));
  }
  if (kind == ChartAxis::Kind::whole) return whole_scale(least, most);
  return logarithmic ? log_scale(least, most) : linear_scale(least, most);
}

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

void draw_axes(Svg& svg, const Frame& frame, const ChartAxis& y_axis, bool first_column) {
  const auto [width, height] = frame.size;
  double taken = -1e9;
  for (const double tick : frame.x.ticks) {
    const double x = frame.place(tick, 0).x;
    const std::string text = tick_text(tick);
    const double half = text_width(text, tick_size) / 2;
    svg.line({x, 0}, {x, height}, grid_pen);
    svg.line({x, height}, {x, height + 3}, axis_pen);
    if (x - half < taken + 4) continue;
    svg.text({x, height + 11}, text, {.size = tick_size, .anchor = "middle", .role = "tick-x"});
    taken = x + half;
  }
  for (const double tick : frame.y.ticks) {
    const double y = frame.place(0, tick).y;
    svg.line({0, y}, {width, y}, grid_pen);
    svg.line({-3, y}, {0, y}, axis_pen);
    svg.text({-5, y}, tick_text(tick), {.size = tick_size, .anchor = "end", .role = "tick-y"});
  }
  for (std::size_t i = 0; i < y_axis.categories.size(); ++i) {
    const double y = frame.place(0, static_cast<double>(i)).y;
    svg.line({0, y}, {width, y}, grid_pen);
    if (!first_column) continue;
    svg.text({-6, y}, y_axis.categories[i],
             {.anchor = "end", .room = name_room, .role = "category"});
  }
  svg.polyline(std::array<Point, 3>{{{0, 0}, {0, height}, frame.size}}, axis_pen);
}

/// An end that the axis cuts off has no cap.
void draw_interval(Svg& svg, const Frame& frame, const Mark& mark, Direction direction,
                   const Pen& line) {
  const auto& [value, low, high] = mark.*direction;
  if (!low || !high) return;
  const bool across = direction == &Mark::x;
  const auto end = [&](double at) {
    return across ? frame.place(at, mark.y.value) : frame.place(mark.x.value, at);
  };
  svg.line(end(*low), end(*high),
           {line.color, 0.9, "", across ? "interval-x" : "interval-y", line.opacity});
  const Point cap = across ? Point{0, 2} : Point{2, 0};
  for (const double at : {*low, *high}) {
    if ((across ? frame.x : frame.y).holds(at))
      svg.line(end(at) - cap, end(at) + cap, {line.color, 0.9, "", "", line.opacity});
  }
}

void draw_series(Svg& svg, const Frame& frame, const Series& series, double opacity) {
  Pen pen = pen_of(series);
  if (series.look != Look::level) pen.opacity = opacity;
  std::vector<Point> points;
  for (const Mark& mark : series.marks) points.push_back(frame.place(mark.x.value, mark.y.value));
  svg.open("series", {}, data_attribute("name", series.name), series.name);
  if (series.look != Look::points && points.size() > 1) svg.polyline(points, pen);
  const bool marked = series.look == Look::points || series.look == Look::joined_points;
  for (std::size_t i = 0; i < points.size() && (marked || series.look == Look::level); ++i) {
    const Mark& mark = series.marks[i];
    svg.open(marked ? "mark" : "level", {}, mark.attributes, mark.tooltip);
    if (marked) {
      draw_interval(svg, frame, mark, &Mark::x, pen);
      draw_interval(svg, frame, mark, &Mark::y, pen);
      draw_marker(svg, points[i], series.style, mark.size);
    } else {
      svg.line({0, points[i].y}, {frame.size.x, points[i].y}, pen);
    }
    svg.close();
  }
  svg.close();
}

/// Each takes the first corner round its mark that is inside the frame and free, or is left out.
void draw_labels(Svg& svg, const Frame& frame, const Series& series) {
  std::vector<Point> taken;
  for (const Mark& mark : series.marks) {
    if (mark.label.empty()) continue;
    const Point half{text_width(mark.label, 9) / 2, 5};
    for (const Point corner : {Point{1, -1}, Point{1, 1}, Point{-1, -1}, Point{-1, 1}}) {
      const Point at =
          frame.place(mark.x.value, mark.y.value) + Point{corner.x * (half.x + 5), corner.y * 9};
      const auto covers = [&](Point other) {
        return std::abs(other.x - at.x) < 2 * half.x && std::abs(other.y - at.y) < 2 * half.y;
      };
      if (at.x < half.x || at.x > frame.size.x - half.x || at.y < half.y ||
          at.y > frame.size.y - half.y || std::ranges::any_of(taken, covers))
        continue;
      svg.text(taken.emplace_back(at), mark.label,
               {.size = 9, .anchor = "middle", .color = faint_ink});
      break;
    }
  }
}

/// Returns the y below it.
double draw_legend(Svg& svg, const Chart& chart, double top, double width) {
  std::map<std::tuple<bool, std::size_t, std::string>, const Series*> entries;
  for (const Panel& panel : chart.panels) {
    for (const Series& series : panel.series) {
      if (!series.name.empty())
        entries[{series.look != Look::backdrop, series.style, series.name}] = &series;
    }
  }
  if (entries.empty()) return top;
  Point at{4, top + 10};
  for (const auto& [key, series] : entries) {
    const double length = 26 + std::min(text_width(series->name, 11), 240.0);
    if (at.x > 4 && at.x + length > width) at = {4, at.y + 16};
    if (series->look != Look::points) svg.line(at, at + Point{20, 0}, pen_of(*series));
    if (series->look == Look::points || series->look == Look::joined_points)
      draw_marker(svg, at + Point{10, 0}, series->style);
    svg.text(at + Point{25, 0}, series->name, {.room = 240});
    at.x += length + 14;
  }
  return at.y + 10;
}

std::string axis_title(const ChartAxis& axis, ChartAxis::Kind kind) {
  return axis.title + (kind == ChartAxis::Kind::logarithmic ? ", log scale" : "");
}

}  // namespace

std::string draw_chart(const Chart& chart) {
  const std::size_t count = std::max<std::size_t>(chart.panels.size(), 1);
  const std::size_t rows = (count + 3) / 4;
  const std::size_t columns = (count + rows - 1) / rows;
  const bool listed = !chart.y.categories.empty();
  const ChartAxis::Kind x_kind = settled_kind(chart, chart.x, &Mark::x);
  const ChartAxis::Kind y_kind = settled_kind(chart, chart.y, &Mark::y);

  std::vector<Frame> frames;
  double ticks_width = 0;
  for (const Panel& panel : chart.panels) {
    frames.push_back({{},
                      scale_of(panel, chart.x, x_kind, &Mark::x),
                      scale_of(panel, chart.y, y_kind, &Mark::y),
                      listed});
    for (const double tick : frames.back().y.ticks)
      ticks_width = std::max(ticks_width, text_width(tick_text(tick), tick_size));
  }
  for (const std::string& name : chart.y.categories)
    ticks_width = std::max(ticks_width, std::min(text_width(name, 11), name_room));

  // Two figures of one or two panels fit side by side on the page.
  const double width = columns <= 2 && rows == 1 ? 520 : 1056;
  const double left = ticks_width + (listed ? 12 : 32);
  const double gap = listed ? 26 : ticks_width + 22;
  const auto across = static_cast<double>(columns);
  const Point size{(width - left - 16 - gap * (across - 1)) / across,
                   listed ? 17 * (static_cast<double>(chart.y.categories.size()) + 0.2)
                          : (count == 1 ? 240 : 170)};

  Svg svg;
  const double top =
      draw_legend(svg, chart, svg.heading(chart.title, chart.subtitle, width), width);
  const double pitch = size.y + 48;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    const Panel& panel = chart.panels[i];
    const std::size_t row = i / columns;
    frames[i].size = size;
    svg.open("panel",
             {left + static_cast<double>(i % columns) * (size.x + gap),
              top + 26 + static_cast<double>(row) * pitch},
             data_attribute("dataset", panel.title) + data_attribute("x", chart.x.column) +
                 data_attribute("y", chart.y.column));
    svg.text({0, -11}, panel.title, {.bold = true, .room = size.x});
    draw_axes(svg, frames[i], chart.y, i % columns == 0);
    if (panel.series.empty())
      svg.text(size * 0.5, "no results", {.anchor = "middle", .color = faint_ink});
    for (const Series& series : panel.series)
      draw_series(svg, frames[i], series, chart.line_opacity);
    for (const Series& series : panel.series) draw_labels(svg, frames[i], series);
    svg.close();
  }
  const double bottom = top + static_cast<double>(rows) * pitch;
  svg.text({(left + width - 16) / 2, bottom + 8}, axis_title(chart.x, x_kind),
           {.size = 12, .anchor = "middle", .role = "axis-title"});
  if (!listed) {
    svg.text({11, (top + bottom + 4) / 2}, axis_title(chart.y, y_kind),
             {.size = 12, .anchor = "middle", .role = "axis-title", .turned = true});
  }
  return svg.finish({width, bottom + 20}, chart.title);
}

}  // namespace cnrg
