#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace cnrg {

inline constexpr std::string_view ink = "#222222";
inline constexpr std::string_view faint_ink = "#5f5f5f";

/// For the nodes of a class. The colours come round again after the seventh.
constexpr std::string_view class_ink(std::size_t number) {
  constexpr std::array<std::string_view, 7> inks{"#0072b2", "#b07800", "#008060", "#b0508a",
                                                 "#3d8fc4", "#5f5f5f", "#6a3d9a"};
  return inks[number % inks.size()];
}

/// In pixels, with y downwards.
struct Point {
  double x = 0;
  double y = 0;

  Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }
};

struct Pen {
  std::string_view color = ink;
  double width = 1;
  std::string_view dashes{};
  /// Its class, for scripts that read the figure.
  std::string_view role{};
  double opacity = 1;
};

struct Font {
  double size = 11;
  /// "start", "middle" or "end".
  std::string_view anchor = "start";
  std::string_view color = ink;
  bool bold = false;
  /// A wider text loses its middle, and shows whole as a tooltip.
  double room = 1e9;
  std::string_view role{};
  /// Reading upwards.
  bool turned = false;
};

/// About what the text takes in Helvetica or Arial.
double text_width(std::string_view text, double size);

/// A drawing that needs no style sheet, so it is the same inside a page and as a file.
class Svg {
 public:
  void line(Point from, Point to, const Pen& pen);
  void polyline(std::span<const Point> points, const Pen& pen);
  /// Many lines as one element, to a tenth of a pixel.
  void segments(std::span<const std::pair<Point, Point>> lines, const Pen& pen);
  void polygon(std::span<const Point> points, std::string_view fill, const Pen& pen);
  void circle(Point center, double radius, std::string_view fill, const Pen& pen);
  void rectangle(Point corner, Point size, std::string_view fill, const Pen& pen);

  /// `at.y` is the middle of the line of text.
  void text(Point at, std::string_view text, const Font& font);

  /// A title and a subtitle, broken into lines of `width`. Returns the y below them.
  double heading(std::string_view title, std::string_view subtitle, double width);

  /// Starts a group with its origin at `origin`. `attributes` come from `data_attribute`.
  void open(std::string_view role, Point origin = {}, std::string_view attributes = {},
            std::string_view tooltip = {});
  void close() { body_ += "</g>\n"; }

  /// The whole `svg` element, on white.
  std::string finish(Point size, std::string_view title) const;

 private:
  std::string body_;
};

/// ` data-NAME="VALUE"`.
std::string data_attribute(std::string_view name, std::string_view value);

}  // namespace cnrg
