#include "report/chart.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "report/plot.hpp"

namespace cnrg {
namespace {

using Look = Series::Look;

std::vector<Coordinate> coordinates(const Panel& panel, Direction direction) {
  std::vector<Coordinate> all;
  for (const Series& series : panel.series) {
    if (series.look == (direction == &Mark::x ? Look::level : Look::post)) continue;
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
    const double floor = logarithmic ? value / 3 : axis.least;
    least = std::min({least, value, std::max(low.value_or(value), floor)});
    most = std::max({most, value, std::min(high.value_or(value), axis.most)});
  }
  Scale scale = kind == ChartAxis::Kind::whole ? whole_scale(least, most)
                : logarithmic                  ? log_scale(least, most)
                                               : linear_scale(least, most);
  // The margin may reach beyond a bound, but no tick need stand there.
  const auto beyond = [&](double tick) {
    return tick < axis.least - 1e-9 || tick > axis.most + 1e-9;
  };
  if (std::ssize(scale.ticks) - std::ranges::count_if(scale.ticks, beyond) >= 2)
    std::erase_if(scale.ticks, beyond);
  return scale;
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
    draw_key(svg, at, *series);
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
  const std::size_t most_columns = chart.note_room > 0 ? 3 : 4;
  const std::size_t rows = (count + most_columns - 1) / most_columns;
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
  const double width = columns <= most_columns / 2 && rows == 1 ? 520 : 1056;
  const double left = ticks_width + (listed ? 12 : 32);
  const double gap = listed ? 26 + chart.note_room : ticks_width + 22;
  const auto across = static_cast<double>(columns);
  const Point size{(width - left - 16 - chart.note_room - gap * (across - 1)) / across,
                   listed
                       ? chart.row_height * (static_cast<double>(chart.y.categories.size()) + 0.2)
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
    for (const Series& series : panel.series) draw_series(svg, frames[i], chart, series);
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
