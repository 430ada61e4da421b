// The heat map of each graphlet count's relative error.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "metrics/orbits.hpp"
#include "report/digits.hpp"
#include "report/figures.hpp"
#include "report/marks.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

using GraphletCounts = std::array<GraphletCount, 9>;

constexpr Point heat_cell{45, 19};
constexpr double heat_header = 42;

struct HeatBlock {
  std::string title;
  Results rows{};
};

/// −1 for an eighth of the source's count or less, 1 for eight times it or more.
double heat_of(double error) {
  return std::clamp(std::log2(std::max(1 + error, 1e-9)) / 3, -1.0, 1.0);
}

/// From blue through near white to orange, which stay apart for the colour-blind.
std::string heat_color(double heat) {
  const std::array<double, 3> end =
      heat < 0 ? std::array{8.0, 88.0, 158.0} : std::array{190.0, 75.0, 0.0};
  std::string color = "#";
  for (const double channel : end)
    color +=
        fmt::format("{:02x}", std::lround(247 + (channel - 247) * std::pow(std::abs(heat), 0.8)));
  return color;
}

void draw_heat_cell(Svg& svg, Point corner, double error) {
  const double heat = heat_of(error);
  svg.rectangle(corner, heat_cell, heat_color(heat), {"white"});
  svg.text(corner + heat_cell * 0.5, error_text(error),
           {.size = 10, .anchor = "middle", .color = std::abs(heat) > 0.62 ? "white" : ink});
}

void draw_graphlet(Svg& svg, Point center, std::string_view name) {
  // Edges between the corners of a square, numbered clockwise from the top left.
  static const std::map<std::string_view, std::string_view> shapes{
      {"edge", "31"},      {"wedge", "0332"},         {"triangle", "033220"},
      {"path4", "033221"}, {"star4", "303132"},       {"cycle4", "01122330"},
      {"paw", "03322021"}, {"diamond", "0112233002"}, {"clique4", "011223300213"}};
  static constexpr std::array<Point, 4> corners{{{-7, -7}, {7, -7}, {7, 7}, {-7, 7}}};
  const std::string_view ends = shapes.at(name);
  const auto corner = [&](char end) { return center + corners[end - '0']; };
  for (std::size_t i = 0; i < ends.size(); i += 2)
    svg.line(corner(ends[i]), corner(ends[i + 1]), {});
  for (const char end : ends) svg.circle(corner(end), 2.2, ink, {.width = 0});
  svg.text(center + Point{0, 19}, name, {.size = 10, .anchor = "middle"});
}

void draw_heat_row(Svg& svg, Point corner, const Study& study, const Setting& setting,
                   const GraphletCounts& source) {
  const double scale = study.model(setting).scale();
  for (auto [name, count] : source) {
    count *= scale;
    if (const Result* result = study.find(setting, std::string(name))) {
      svg.open("cell", {}, setting_attribute(setting) + data_attribute("metric", name),
               fmt::format("{} {}\nthe source{} has {}", name, estimate_text(result->estimate),
                           scale == 1 ? "" : ", at this scale,", rounded_text(count)));
      draw_heat_cell(svg, corner, (result->mean() - count) / std::max(count, 1.0));
      svg.close();
    }
    corner.x += heat_cell.x;
  }
}

/// Counted anew only where the database does not have them.
GraphletCounts source_graphlets(const Study& study, const StoredSource& source) {
  GraphletCounts counts = count_graphlets({});
  for (auto& [name, count] : counts) {
    const auto stored = source.values.find(std::string(name));
    if (stored == source.values.end())
      return count_graphlets(count_orbits(study.graph(source.id).simple()));
    count = stored->second;
  }
  return counts;
}

}  // namespace

Figures graphlet_figures(const Study& study) {
  const Slice slice = study.featured(study.all("graphlet_error"));
  if (slice.results.empty()) return {};
  // With one model the rows are datasets; with more, each dataset has a block of models.
  const bool by_dataset = varies(slice.results, Factor::model);
  const Factor of_block = by_dataset ? Factor::dataset : Factor::model;
  const Factor of_row = by_dataset ? Factor::model : Factor::dataset;
  std::vector<HeatBlock> blocks;
  std::map<std::string, GraphletCounts> sources;
  double names = 40;
  for (const Result* result : slice.results) {
    const Setting& setting = result->setting;
    if (blocks.empty() || blocks.back().title != setting[of_block])
      blocks.push_back({setting[of_block]});
    blocks.back().rows.push_back(result);
    names =
        std::max({names, text_width(setting[of_row] + "†", 11), text_width(setting[of_block], 12)});
    if (const std::string& dataset = setting[Factor::dataset]; !sources.contains(dataset))
      sources[dataset] = source_graphlets(study, study.source(dataset));
  }
  names = std::min(names, 170.0);

  const std::string title = "Relative error of the mean graphlet counts";
  const std::size_t columns = std::min<std::size_t>(blocks.size(), 2);
  const double pitch = names + 9 * heat_cell.x + 28;
  const double width = pitch * static_cast<double>(columns) - 12;
  Svg svg;
  double top = svg.heading(title, slice.held, width) + 8;
  double bottom = top;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (i > 0 && i % columns == 0) top = bottom + 16;
    Point corner{pitch * static_cast<double>(i % columns) + names + 10, top + heat_header};
    svg.text(corner + Point{-6, -11}, blocks[i].title,
             {.anchor = "end", .bold = true, .room = names});
    Point icon = corner + Point{heat_cell.x / 2, -30};
    for (const GraphletCount& graphlet : sources.begin()->second) {
      draw_graphlet(svg, icon, graphlet.name.substr(std::string_view("count_").size()));
      icon.x += heat_cell.x;
    }
    for (const Result* row : blocks[i].rows) {
      svg.text(corner + Point{-6, heat_cell.y / 2}, daggered(study, *row, row->setting[of_row]),
               {.anchor = "end", .room = names});
      draw_heat_row(svg, corner, study, row->setting, sources[row->setting[Factor::dataset]]);
      corner.y += heat_cell.y;
    }
    bottom = std::max(bottom, corner.y);
  }
  Point key{names + 10 + heat_cell.x, bottom + 16};
  svg.text(key + Point{-6, heat_cell.y / 2}, "too few",
           {.size = 10, .anchor = "end", .color = faint_ink});
  for (int power = -3; power <= 3; ++power, key.x += heat_cell.x)
    draw_heat_cell(svg, key, std::exp2(power) - 1);
  svg.text(key + Point{4, heat_cell.y / 2}, "too many", {.size = 10, .color = faint_ink});
  return {{"graphlets", svg.finish({width, key.y + heat_cell.y + 6}, title)}};
}

}  // namespace cnrg
