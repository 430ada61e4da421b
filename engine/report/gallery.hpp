#pragma once

#include <string>
#include <vector>

#include "graph/network.hpp"
#include "report/svg.hpp"

namespace cnrg {

struct Picture {
  std::string title;
  std::string size;
  /// In the whole graph, of each that is drawn.
  std::vector<Node> nodes{};
  Graph drawn{};
  /// By drawn node, its class, or else its side. Empty if it has neither.
  std::vector<std::uint32_t> groups{};
  bool keeps_nodes = false;
  std::vector<Point> places{};
};

/// Pictures of a source and its samples: whole where the source is small, and else of parts with
/// equally many nodes. Only those parts are kept, but the source must outlive it.
class Gallery {
 public:
  explicit Gallery(const Network& source);

  void add(std::string title, const Network& network, bool keeps_nodes);

  /// An `svg` element.
  std::string draw(const std::string& title, const std::string& subtitle);

 private:
  const Graph& source_;
  std::vector<Picture> pictures_;
  std::size_t samples_ = 0;
};

}  // namespace cnrg
