#include "report/svg.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/text.hpp"
#include "report/markup.hpp"

namespace cnrg {
namespace {

/// To a hundredth of a pixel.
double pixels(double value) { return std::round(value * 100) / 100 + 0.0; }

std::string class_of(std::string_view role) {
  return role.empty() ? "" : fmt::format(" class=\"{}\"", role);
}

std::string stroke(const Pen& pen) {
  std::string text = class_of(pen.role);
  if (pen.width > 0) text += fmt::format(R"( stroke="{}" stroke-width="{}")", pen.color, pen.width);
  if (pen.opacity < 1) text += fmt::format(" stroke-opacity=\"{}\"", pen.opacity);
  if (!pen.dashes.empty()) text += fmt::format(" stroke-dasharray=\"{}\"", pen.dashes);
  return text;
}

std::string point_list(std::span<const Point> points) {
  std::string text;
  for (const Point& point : points)
    text += fmt::format("{}{},{}", text.empty() ? "" : " ", pixels(point.x), pixels(point.y));
  return text;
}

std::string tooltip_of(std::string_view text) {
  return text.empty() ? "" : "<title>" + markup_text(text) + "</title>";
}

/// The middle goes, since names that are alike mostly differ at an end.
std::string shortened(std::string_view text, const Font& font) {
  const double size = font.size * (font.bold ? 1.08 : 1);
  if (text_width(text, size) <= font.room) return std::string(text);
  const std::vector<std::string_view> all = characters(text);
  std::string head;
  std::string tail;
  for (std::size_t i = 0; i < all.size() / 2; ++i) {
    const std::string longer_head = head + std::string(all[i]);
    const std::string longer_tail = std::string(all[all.size() - 1 - i]) + tail;
    if (text_width(longer_head + "…" + longer_tail, size) > font.room) break;
    head = longer_head;
    tail = longer_tail;
  }
  return head + "…" + tail;
}

}  // namespace

double text_width(std::string_view text, double size) {
  double ems = 0;
  for (const std::string_view c : characters(text)) {
    const auto among = [&](std::string_view set) { return set.find(c) != std::string_view::npos; };
    if (c.size() > 2 || among("mwMW%@")) {
      ems += 0.95;
    } else if (among(" iljtfr.,:;'!|()[]/-")) {
      ems += 0.3;
    } else {
      ems += c[0] >= 'A' && c[0] <= 'Z' ? 0.72 : 0.56;
    }
  }
  return ems * size;
}

std::string data_attribute(std::string_view name, std::string_view value) {
  return fmt::format(" data-{}=\"{}\"", name, markup_text(value));
}

void Svg::line(Point from, Point to, const Pen& pen) {
  body_ += fmt::format(R"(<line x1="{}" y1="{}" x2="{}" y2="{}"{}/>)", pixels(from.x),
                       pixels(from.y), pixels(to.x), pixels(to.y), stroke(pen));
}

void Svg::polyline(std::span<const Point> points, const Pen& pen) {
  body_ += fmt::format(R"(<polyline points="{}" fill="none" stroke-linejoin="round"{}/>)",
                       point_list(points), stroke(pen));
}

void Svg::segments(std::span<const std::pair<Point, Point>> lines, const Pen& pen) {
  body_ += "<path d=\"";
  for (const auto& [from, to] : lines)
    body_ += fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
  body_ += fmt::format(R"(" fill="none" stroke-linecap="round"{}/>)", stroke(pen));
}

void Svg::polygon(std::span<const Point> points, std::string_view fill, const Pen& pen) {
  body_ +=
      fmt::format(R"(<polygon points="{}" fill="{}"{}/>)", point_list(points), fill, stroke(pen));
}

void Svg::circle(Point center, double radius, std::string_view fill, const Pen& pen) {
  body_ += fmt::format(R"(<circle cx="{}" cy="{}" r="{}" fill="{}"{}/>)", pixels(center.x),
                       pixels(center.y), pixels(radius), fill, stroke(pen));
}

void Svg::rectangle(Point corner, Point size, std::string_view fill, const Pen& pen) {
  body_ +=
      fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="{}"{}/>)", pixels(corner.x),
                  pixels(corner.y), pixels(size.x), pixels(size.y), fill, stroke(pen));
}

void Svg::text(Point at, std::string_view text, const Font& font) {
  const std::string shown = shortened(text, font);
  std::string extras = class_of(font.role);
  if (font.anchor != "start") extras += fmt::format(" text-anchor=\"{}\"", font.anchor);
  if (font.bold) extras += " font-weight=\"bold\"";
  if (font.turned)
    extras += fmt::format(" transform=\"rotate(-90 {} {})\"", pixels(at.x), pixels(at.y));
  // Converters to PDF ignore dominant-baseline, so the baseline is moved by hand.
  body_ += fmt::format(R"(<text x="{}" y="{}" dy="{}" font-size="{}" fill="{}"{}>{}{}</text>)",
                       pixels(at.x), pixels(at.y), pixels(0.35 * font.size), font.size, font.color,
                       extras, markup_text(shown), tooltip_of(shown == text ? "" : text));
}

double Svg::heading(std::string_view title, std::string_view subtitle, double width) {
  text({4, 12}, title, {.size = 13, .bold = true, .room = width - 8});
  double y = 29;
  std::string row;
  const auto flush = [&] {
    if (row.empty()) return;
    text({4, y}, row, {.color = faint_ink, .room = width - 8});
    y += 14;
    row.clear();
  };
  for (const std::string_view word : split(subtitle, ' ')) {
    if (text_width(row + ' ' + std::string(word), 11) > width - 8) flush();
    row.append(row.empty() ? "" : " ").append(word);
  }
  flush();
  return y - 4;
}

void Svg::open(std::string_view role, Point origin, std::string_view attributes,
               std::string_view tooltip) {
  body_ += "<g" + class_of(role);
  if (origin.x != 0 || origin.y != 0)
    body_ += fmt::format(" transform=\"translate({} {})\"", pixels(origin.x), pixels(origin.y));
  body_.append(attributes).append(">").append(tooltip_of(tooltip));
}

std::string Svg::finish(Point size, std::string_view title) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(role="img" aria-label="{2}" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif">)"
      "\n<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n{3}</svg>\n",
      std::ceil(size.x), std::ceil(size.y), markup_text(title), body_);
}

}  // namespace cnrg
