// GraphML. The nodes and edges of nested graphs belong to the one graph of the file.

#include <fmt/core.h>

#include <limits>

#include "core/text.hpp"
#include "io/entities.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"
#include "io/xml.hpp"

namespace cnrg {
namespace {

class GraphmlWalker : public pugi::xml_tree_walker {
 public:
  explicit GraphmlWalker(DeclaredGraph& graph) : graph_(graph) {}

  bool has_graph() const { return has_graph_; }

  bool for_each(pugi::xml_node& element) override {
    const auto offset = static_cast<std::size_t>(element.offset_debug());
    graph_.check_depth(depth(), offset);
    // Drawing programs keep elements of their own, of any name, inside <data>.
    if (depth() > data_depth_) return true;
    const std::string_view name = local_name(element);
    data_depth_ = name == "data" || name == "key" ? depth() : std::numeric_limits<int>::max();
    if (name == "key") read_key(element);
    if (name == "graph") read_graph_element(element, offset);
    if (name == "node") graph_.add_node(id_in(element, "id"), name_of(element), offset);
    if (name == "edge") {
      graph_.add_edge(id_in(element, "source"), id_in(element, "target"), offset);
      if (element.attribute("directed").as_bool()) graph_.note(directions_ignored);
    }
    if (name == "hyperedge") graph_.fail(offset, "hyperedges cannot be read; write them as edges");
    return true;
  }

 private:
  void read_key(const pugi::xml_node& key) {
    const std::string name = lower_case(attribute_of(key, "attr.name"));
    const std::string_view owner = attribute_of(key, "for");
    if (owner == "edge" && name == "weight") graph_.note(weights_ignored);
    // igraph and Gephi number the ids, and keep what the user calls a node here.
    if (owner == "node" && (name == "name" || (name == "label" && name_key_.empty())))
      name_key_ = attribute_of(key, "id");
  }

  void read_graph_element(const pugi::xml_node& element, std::size_t offset) {
    if (depth() <= 1 && has_graph_)
      graph_.fail(offset, "a second graph starts here; keep one in the file");
    has_graph_ = true;
    if (attribute_of(element, "edgedefault") == "directed") graph_.note(directions_ignored);
  }

  std::string_view name_of(const pugi::xml_node& node) const {
    return node.find_child_by_attribute("key", name_key_.c_str()).text().get();
  }

  DeclaredGraph& graph_;
  std::string name_key_;
  bool has_graph_ = false;
  int data_depth_ = std::numeric_limits<int>::max();
};

}  // namespace

/// Any other XML too, for which the parser has the better message.
bool is_graphml(const Opening& opening) {
  return opening.starts_with({"<?xml", "<graphml", "<!--", "<!doctypegraphml"});
}

EdgeTable parse_graphml(std::string_view text, std::string_view file) {
  DeclaredGraph graph(text, file);
  GraphmlWalker walker(graph);
  load_xml(text, "GraphML", graph).traverse(walker);
  if (!walker.has_graph()) graph.fail(0, "there is no <graph> in the file");
  return std::move(graph).finish();
}

std::string format_graphml(const Multigraph& graph, std::span<const std::string> labels) {
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  // igraph garbles an & in an id, and both it and graph-tool look for a node's name in an
  // attribute.
  if (!labels.empty())
    text += "  <key id=\"name\" for=\"node\" attr.name=\"name\" attr.type=\"string\"/>\n";
  text += "  <graph edgedefault=\"undirected\">\n";
  std::vector<std::string> ids;
  for (Node v = 0; v < graph.simple().node_count(); ++v) {
    const std::string& id = ids.emplace_back(with_entities(label_of(v, labels)));
    text += labels.empty()
                ? fmt::format("    <node id=\"{}\"/>\n", id)
                : fmt::format("    <node id=\"{0}\"><data key=\"name\">{0}</data></node>\n", id);
  }
  for (const auto [u, v, multiplicity] : graph.edges()) {
    for (std::uint32_t copy = 0; copy < multiplicity; ++copy)
      text += fmt::format("    <edge source=\"{}\" target=\"{}\"/>\n", ids[u], ids[v]);
  }
  return text + "  </graph>\n</graphml>\n";
}

}  // namespace cnrg
