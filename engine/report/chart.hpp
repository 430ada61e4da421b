#pragma once

// Small multiples: one panel for each dataset, each with scales of its own.

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace cnrg {

struct Coordinate {
  double value = 0;
  std::optional<double> low{};
  std::optional<double> high{};
};

struct Mark {
  Coordinate x;
  Coordinate y;
  std::string tooltip{};
  /// From `data_attribute`.
  std::string attributes{};
  /// Written beside it.
  std::string label{};
  /// Of its marker, against the usual.
  double size = 1;
};

struct Series {
  enum class Look {
    points,
    joined_points,
    curve,
    /// A broad grey curve that the others are held against.
    backdrop,
    /// A dashed line across the panel, at the mark's y.
    level,
    /// A line up the panel, at the mark's x.
    post,
    /// Each mark is a bar from its x's low to its high, on the row y, and as tall as its size.
    bars
  };

  /// For the legend; empty for none.
  std::string name;
  /// Chooses the colour and the marker's shape, so that neither alone tells series apart.
  std::size_t style = 0;
  Look look = Look::points;
  std::vector<Mark> marks{};
};

struct Panel {
  std::string title;
  std::vector<Series> series{};
};

struct ChartAxis {
  /// `automatic` is logarithmic where the values are positive and some panel's span a factor of 30.
  enum class Kind { automatic, linear, from_zero, logarithmic, whole };

  std::string title;
  /// What scripts that read the figure know it by.
  std::string column{};
  Kind kind = Kind::automatic;
  /// On the y axis only: a mark's y is then an index into these, counted from the top.
  std::vector<std::string> categories{};
  /// What its values can be. Intervals are cut off there.
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
};

struct Chart {
  std::string title;
  std::string subtitle;
  ChartAxis x;
  ChartAxis y;
  std::vector<Panel> panels{};
  /// Of the intervals and the lines between marks, which can hide the marks of a crowded chart.
  double line_opacity = 1;
  /// Of a category, and the room for a label at the end of its row.
  double row_height = 17;
  double note_room = 0;
};

/// An `svg` element with its own title and legend.
std::string draw_chart(const Chart& chart);

}  // namespace cnrg
