// GraphML. The nodes and edges of nested graphs belong to the one graph of the file.

#include <fmt/core.h>

#include <limits>
#include <pugixml.hpp>

#include "core/text.hpp"
#include "io/declared_graph.hpp"
#include "io/entities.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

std::string_view local_name(const pugi::xml_node& element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view attribute_of(const pugi::xml_node& element, const char* name) {
  return element.attribute(name).value();
}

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
    if (name == "node") graph_.add_node(attribute_of(element, "id"), name_of(element), offset);
    if (name == "edge") {
      graph_.add_edge(attribute_of(element, "source"), attribute_of(element, "target"), offset);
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

EdgeTable parse_graphml(std::string_view text, std::string_view file) {
  DeclaredGraph graph(text, file);
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    graph.fail(result.offset, fmt::format("not valid XML ({}); is the file cut short?",
                                          lower_case(result.description())));
  }
  if (const auto root = document.document_element(); local_name(root) != "graphml") {
    graph.fail(root.offset_debug(), fmt::format("this XML is {}, not GraphML; save it as GraphML",
                                                in_quotes(root.name())));
  }
  GraphmlWalker walker(graph);
  document.traverse(walker);
  if (!walker.has_graph()) graph.fail(0, "there is no <graph> in the file");
  return std::move(graph).finish();
}

std::string format_graphml(const Multigraph& graph, std::span<const std::string> labels) {
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
      "  <graph edgedefault=\"undirected\">\n";
  std::vector<std::string> ids;
  for (Node v = 0; v < graph.simple().node_count(); ++v)
    text += fmt::format("    <node id=\"{}\"/>\n",
                        ids.emplace_back(with_entities(label_of(v, labels))));
  for (const auto [u, v, multiplicity] : graph.edges()) {
    for (std::uint32_t copy = 0; copy < multiplicity; ++copy)
      text += fmt::format("    <edge source=\"{}\" target=\"{}\"/>\n", ids[u], ids[v]);
  }
  return text + "  </graph>\n</graphml>\n";
}

}  // namespace cnrg
