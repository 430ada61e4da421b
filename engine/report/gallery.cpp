#include "report/gallery.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "graph/partition.hpp"
#include "report/graph_layout.hpp"

namespace cnrg {
namespace {

// These bound the time and the page's size, whatever the study.
constexpr Node most_whole_nodes = 300;
constexpr std::size_t most_whole_edges = 3000;
constexpr Node most_part_nodes = 150;
constexpr std::size_t most_part_edges = 700;
constexpr std::size_t most_pictures = 15;

std::vector<Node> all_nodes(const Graph& graph) {
  std::vector<Node> nodes(graph.node_count());
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

bool fits_whole(const Graph& graph, double slack) {
  return graph.node_count() <= slack * most_whole_nodes &&
         static_cast<double>(graph.edge_count()) <= slack * most_whole_edges;
}

/// Its size is that of every part beside it, so it is kept from being a blot.
std::vector<Node> source_part(const Graph& source) {
  std::vector<Node> nodes = typical_part(source, most_part_nodes);
  while (nodes.size() > 50 && induced_subgraph(source, nodes).edge_count() > most_part_edges)
    nodes.resize(nodes.size() - 10);
  return nodes;
}

Picture picture_of(std::string title, const Network& network, std::vector<Node> nodes) {
  const Graph& graph = network.simple();
  const bool classed = !network.kind().classes.empty();
  std::vector<std::uint32_t> groups;
  for (std::size_t i = 0; i < nodes.size() && (classed || network.kind().bipartite); ++i) {
    const Color color = network.color(nodes[i]);
    groups.push_back(classed ? class_of(color) : static_cast<std::uint32_t>(side_of(color)) - 1);
  }
  Graph drawn = induced_subgraph(graph, nodes);
  std::string size =
      counted(graph.node_count(), "node") + ", " + counted(graph.edge_count(), "edge");
  if (nodes.size() < graph.node_count()) {
    size = fmt::format("{} of {}, {}", nodes.size(), counted(graph.node_count(), "node"),
                       counted(drawn.edge_count(), "edge"));
  }
  return {std::move(title), std::move(size), std::move(nodes), std::move(drawn), std::move(groups)};
}

void draw_picture(Svg& svg, const Picture& picture, const Graph& source, double side) {
  svg.text({side / 2, 8}, picture.title,
           {.size = 12, .anchor = "middle", .bold = true, .room = side});
  svg.text({side / 2, 23}, picture.size,
           {.size = 10, .anchor = "middle", .color = faint_ink, .room = side});
  if (picture.places.empty()) return;
  const auto [left, right] = std::ranges::minmax(picture.places, {}, &Point::x);
  const auto [top, bottom] = std::ranges::minmax(picture.places, {}, &Point::y);
  const double zoom = (side - 16) / std::max({right.x - left.x, bottom.y - top.y, 1.0});
  const Point middle{(left.x + right.x) / 2, (top.y + bottom.y) / 2};
  const auto at = [&](Node v) {
    return (picture.places[v] - middle) * zoom + Point{side / 2, 30 + side / 2};
  };
  std::vector<std::pair<Point, Point>> kept;
  std::vector<std::pair<Point, Point>> others;
  for (const auto [u, v] : picture.drawn.edges()) {
    const bool copied = picture.keeps_nodes && source.has_edge(picture.nodes[u], picture.nodes[v]);
    (copied ? kept : others).emplace_back(at(u), at(v));
  }
  const double width =
      std::clamp(12 / std::sqrt(1.0 + static_cast<double>(picture.drawn.edge_count())), 0.3, 0.9);
  svg.segments(others, {"#6b7785", width, "", "edges", 0.65});
  if (!kept.empty()) svg.segments(kept, {"#d55e00", width, "", "edges kept", 0.8});
  std::map<std::string_view, std::vector<std::pair<Point, Point>>> dots;  // by colour
  for (Node v = 0; v < picture.drawn.node_count(); ++v)
    dots[picture.groups.empty() ? "#0b4f7c" : class_ink(picture.groups[v])].emplace_back(at(v),
                                                                                         at(v));
  for (const auto& [color, own] : dots)
    svg.segments(own, {color, picture.nodes.size() > 100 ? 3.2 : 4.4, "", "nodes"});
}

}  // namespace

Gallery::Gallery(const Network& source)
    : source_(source.simple()),
      pictures_{picture_of("source graph", source,
                           fits_whole(source_, 1) ? all_nodes(source_) : source_part(source_))} {}

void Gallery::add(std::string title, const Network& network, bool keeps_nodes) {
  const Graph& sample = network.simple();
  if (++samples_ >= most_pictures) return;
  keeps_nodes &= sample.node_count() == source_.node_count();
  const std::vector<Node>& shown = pictures_[0].nodes;
  const bool whole = shown.size() == source_.node_count();
  const Node count = whole ? most_part_nodes : static_cast<Node>(shown.size());
  std::vector<Node> nodes = whole && fits_whole(sample, 1.5) ? all_nodes(sample)
                            : keeps_nodes && sample.degree(shown[0]) > 0
                                ? part_around(sample, shown[0], count)
                                : typical_part(sample, count);
  pictures_.push_back(picture_of(std::move(title), network, std::move(nodes)));
  pictures_.back().keeps_nodes = keeps_nodes;
}

std::string Gallery::draw(const std::string& title, const std::string& subtitle) {
  const Picture& first = pictures_[0];
  pictures_[0].places = force_layout(first.drawn);
  parallel_for(pictures_.size() - 1, [&](std::size_t i) {
    Picture& picture = pictures_[i + 1];
    const bool same_nodes = picture.keeps_nodes && picture.nodes == first.nodes;
    picture.places =
        force_layout(picture.drawn, same_nodes ? first.places : std::span<const Point>());
  });

  const std::size_t rows = (pictures_.size() + 4) / 5;
  const std::size_t columns = (pictures_.size() + rows - 1) / rows;
  const double width = columns <= 2 ? 520 : 1056;
  const double pitch = width / static_cast<double>(columns);
  const double side = std::min(pitch - 12, 280.0);
  std::vector<std::string> notes{subtitle};
  if (pictures_.size() <= samples_)
    notes.push_back(fmt::format("the first {} of {} models", pictures_.size() - 1, samples_));
  if (std::ranges::any_of(pictures_, &Picture::keeps_nodes))
    notes.emplace_back("an orange edge is the source's own");
  if (!first.groups.empty()) notes.emplace_back("a node's colour is its class, or else its side");
  std::erase(notes, "");
  Svg svg;
  const double top = svg.heading(title, join(notes, "; "), width) + 8;
  for (std::size_t i = 0; i < pictures_.size(); ++i) {
    const std::size_t row = i / columns;
    svg.open("picture",
             {pitch * static_cast<double>(i % columns) + (pitch - side) / 2,
              top + (side + 40) * static_cast<double>(row)},
             data_attribute("name", pictures_[i].title));
    draw_picture(svg, pictures_[i], source_, side);
    svg.close();
  }
  return svg.finish({width, top + (side + 40) * static_cast<double>(rows)},
                    title + " beside its samples");
}

}  // namespace cnrg
