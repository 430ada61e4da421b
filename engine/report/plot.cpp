#include "report/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace cnrg {
namespace {

using Look = Series::Look;

/// Okabe and Ito's colours for the colour-blind, with grey for their yellow, which is lost on
/// white.
constexpr std::array<std::string_view, 8> palette{"#0072b2", "#d55e00", "#009e73", "#e69f00",
                                                  "#cc79a7", "#56b4e9", "#222222", "#8c8c8c"};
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

/// An end that the axis or a bound cuts off has no cap.
void draw_interval(Svg& svg, const Frame& frame, const Chart& chart, const Mark& mark,
                   Direction direction, const Pen& line) {
  const auto& [value, low, high] = mark.*direction;
  if (!low || !high) return;
  const bool across = direction == &Mark::x;
  const ChartAxis& axis = across ? chart.x : chart.y;
  const auto end = [&](double at) {
    at = std::clamp(at, axis.least, axis.most);
    return across ? frame.place(at, mark.y.value) : frame.place(mark.x.value, at);
  };
  svg.line(end(*low), end(*high),
           {line.color, 0.9, "", across ? "interval-x" : "interval-y", line.opacity});
  const Point cap = across ? Point{0, 2} : Point{2, 0};
  for (const double at : {*low, *high}) {
    if ((across ? frame.x : frame.y).holds(at) && axis.least <= at && at <= axis.most)
      svg.line(end(at) - cap, end(at) + cap, {line.color, 0.9, "", "", line.opacity});
  }
}

/// A histogram that stands on its row, with the first bar's label at the row's end.
void draw_bars(Svg& svg, const Frame& frame, const Series& series) {
  for (const Mark& mark : series.marks) {
    const Point foot = frame.place(*mark.x.low, mark.y.value + 0.3);
    const Point top = frame.place(*mark.x.high, mark.y.value + 0.3 - 0.8 * mark.size);
    const double height = std::max(foot.y - top.y, 1.0);
    svg.open("bar", {}, mark.attributes, mark.tooltip);
    svg.rectangle({foot.x, foot.y - height}, {top.x - foot.x, height}, pen_of(series).color,
                  {"white", 0.3});
    svg.close();
    if (mark.label.empty()) continue;
    svg.text({frame.size.x + 5, frame.place(0, mark.y.value).y}, mark.label,
             {.size = tick_size, .color = faint_ink, .role = "row-note"});
  }
}

}  // namespace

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

void draw_series(Svg& svg, const Frame& frame, const Chart& chart, const Series& series) {
  if (series.look == Look::bars) return draw_bars(svg, frame, series);
  Pen pen = pen_of(series);
  if (series.look != Look::level) pen.opacity = chart.line_opacity;
  std::vector<Point> points;
  for (const Mark& mark : series.marks) points.push_back(frame.place(mark.x.value, mark.y.value));
  svg.open("series", {}, data_attribute("name", series.name), series.name);
  if (series.look != Look::points && points.size() > 1) svg.polyline(points, pen);
  const bool marked = series.look == Look::points || series.look == Look::joined_points;
  const bool ruled = series.look == Look::level || series.look == Look::post;
  for (std::size_t i = 0; i < points.size() && (marked || ruled); ++i) {
    const Mark& mark = series.marks[i];
    svg.open(marked ? "mark" : "level", {}, mark.attributes, mark.tooltip);
    if (marked) {
      draw_interval(svg, frame, chart, mark, &Mark::x, pen);
      draw_interval(svg, frame, chart, mark, &Mark::y, pen);
      draw_marker(svg, points[i], series.style, mark.size);
    } else if (series.look == Look::post) {
      svg.line({points[i].x, 0}, {points[i].x, frame.size.y}, pen);
    } else {
      svg.line({0, points[i].y}, {frame.size.x, points[i].y}, pen);
    }
    svg.close();
  }
  svg.close();
}

void draw_labels(Svg& svg, const Frame& frame, const Series& series) {
  if (series.look == Look::bars) return;
  // Each takes the first corner round its mark that is inside the frame and free, or is left out.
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

void draw_key(Svg& svg, Point at, const Series& series) {
  if (series.look == Look::bars)
    return svg.rectangle(at + Point{5, -4}, {10, 8}, pen_of(series).color, {.width = 0});
  if (series.look == Look::post)
    return svg.line(at + Point{10, -6}, at + Point{10, 6}, pen_of(series));
  if (series.look != Look::points) svg.line(at, at + Point{20, 0}, pen_of(series));
  if (series.look == Look::points || series.look == Look::joined_points)
    draw_marker(svg, at + Point{10, 0}, series.style);
}

}  // namespace cnrg
