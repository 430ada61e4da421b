// GraphML. The nodes and edges of nested graphs belong to the one graph of the file.

#include <fmt/format.h>

#include <limits>
#include <map>

#include "core/json.hpp"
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
    if (name == "node") {
      offer_data(element, node_keys_, &DeclaredGraph::offer_to_node);
      graph_.add_node(id_in(element, "id"), name_of(element), offset);
    }
    if (name == "edge") {
      offer_data(element, edge_keys_, &DeclaredGraph::offer_to_edge);
      const pugi::xml_attribute own = element.attribute("directed");
      graph_.add_edge(id_in(element, "source"), id_in(element, "target"),
                      own ? own.as_bool() : directed_, offset);
    }
    if (name == "hyperedge") graph_.fail(offset, "hyperedges cannot be read; write them as edges");
    return true;
  }

 private:
  /// By id.
  using Keys = std::map<std::string, pugi::xml_node, std::less<>>;

  void offer_data(const pugi::xml_node& element, const Keys& keys,
                  void (DeclaredGraph::*offer)(std::string_view, std::string_view)) {
    if (!graph_.wants_attributes()) return;
    for (const auto& [id, key] : keys) {
      pugi::xml_node value = element.find_child_by_attribute("key", id.c_str());
      if (!value)
        value = key.find_child([](pugi::xml_node child) { return local_name(child) == "default"; });
      if (value)
        (graph_.*offer)(key.attribute("attr.name").as_string(id.c_str()), value.text().get());
    }
  }

  void read_key(const pugi::xml_node& key) {
    const std::string name = lower_case(attribute_of(key, "attr.name"));
    const std::string_view owner = attribute_of(key, "for");
    if (owner == "edge" && name == "weight") graph_.note(weights_ignored);
    if (owner == "node" && name == "bipartite") graph_.note(sides_ignored);
    if (owner != "edge" && owner != "graph") node_keys_.emplace(attribute_of(key, "id"), key);
    if (owner != "node" && owner != "graph") edge_keys_.emplace(attribute_of(key, "id"), key);
    // igraph and Gephi number the ids, and keep what the user calls a node here.
    if (owner == "node" && (name == "name" || (name == "label" && name_key_.empty())))
      name_key_ = attribute_of(key, "id");
  }

  void read_graph_element(const pugi::xml_node& element, std::size_t offset) {
    if (depth() <= 1 && has_graph_)
      graph_.fail(offset, "a second graph starts here; keep one in the file");
    has_graph_ = true;
    if (const std::string_view way = attribute_of(element, "edgedefault"); !way.empty())
      directed_ = way == "directed";
  }

  std::string_view name_of(const pugi::xml_node& node) const {
    return node.find_child_by_attribute("key", name_key_.c_str()).text().get();
  }

  DeclaredGraph& graph_;
  std::string name_key_;
  Keys node_keys_, edge_keys_;
  std::optional<bool> directed_;
  bool has_graph_ = false;
  int data_depth_ = std::numeric_limits<int>::max();
};

}  // namespace

/// Any other XML too, for which the parser has the better message.
bool is_graphml(const Opening& opening) {
  return opening.starts_with({"<?xml", "<graphml", "<!--", "<!doctypegraphml"});
}

EdgeTable parse_graphml(std::string_view text, std::string_view file, const ReadOptions& options) {
  DeclaredGraph graph(text, file, options);
  GraphmlWalker walker(graph);
  load_xml(text, "GraphML", graph).traverse(walker);
  if (!walker.has_graph()) graph.fail(0, "there is no <graph> in the file");
  return std::move(graph).finish();
}

std::string format_graphml(const Network& graph, std::span<const std::string> labels) {
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  // igraph garbles an & in an id, and both it and graph-tool look for a node's name in an
  // attribute.
  const GraphKind& kind = graph.kind();
  const auto add_key = [&](std::string_view name, std::string_view owner, std::string_view type) {
    text += fmt::format("  <key id=\"{0}\" for=\"{1}\" attr.name=\"{0}\" attr.type=\"{2}\"/>\n",
                        name, owner, type);
  };
  const auto data = [](std::string_view key, const auto& value) {
    return fmt::format("<data key=\"{}\">{}</data>", key, value);
  };
  const auto close = [](std::string_view element, const std::string& content) {
    return content.empty() ? "/>\n" : fmt::format(">{}</{}>\n", content, element);
  };
  if (!labels.empty()) add_key("name", "node", "string");
  if (!kind.classes.empty()) add_key("class", "node", "string");
  // NetworkX's name for the side, and igraph's.
  if (kind.bipartite) add_key("bipartite", "node", "int");
  if (kind.bipartite) add_key("type", "node", "boolean");
  if (kind.weighted) add_key("weight", "edge", "double");
  text += fmt::format("  <graph edgedefault=\"{}directed\">\n", kind.directed ? "" : "un");
  std::vector<std::string> ids;
  for (Node v = 0; v < graph.simple().node_count(); ++v) {
    const std::string& id = ids.emplace_back(with_entities(label_of(v, labels)));
    const bool right = side_of(graph.color(v)) == Side::right;
    std::string content = labels.empty() ? "" : data("name", id);
    if (!kind.classes.empty())
      content += data("class", with_entities(kind.classes[class_of(graph.color(v))]));
    if (kind.bipartite) content += data("bipartite", right ? 1 : 0) + data("type", right);
    text += fmt::format("    <node id=\"{}\"{}", id, close("node", content));
  }
  const EdgeRows rows = graph.rows();
  for (std::size_t i = 0; i < rows.edges.size(); ++i) {
    text += fmt::format(
        "    <edge source=\"{}\" target=\"{}\"{}", ids[rows.edges[i].u], ids[rows.edges[i].v],
        close("edge", kind.weighted ? data("weight", exact_number(rows.weights[i])) : ""));
  }
  return text + "  </graph>\n</graphml>\n";
}

}  // namespace cnrg
