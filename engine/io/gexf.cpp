// GEXF, Gephi's format. Nested nodes belong to the one graph, and a dynamic graph is taken whole.

#include <utility>

#include "io/formats.hpp"
#include "io/xml.hpp"

namespace cnrg {
namespace {

class GexfWalker : public pugi::xml_tree_walker {
 public:
  explicit GexfWalker(DeclaredGraph& graph) : graph_(graph) {}

  bool has_graph() const { return has_graph_; }

  bool for_each(pugi::xml_node& element) override {
    const auto offset = static_cast<std::size_t>(element.offset_debug());
    graph_.check_depth(depth(), offset);
    const std::string_view name = local_name(element);
    if (name == "graph") {
      if (std::exchange(has_graph_, true))
        graph_.fail(offset, "a second graph starts here; keep one in the file");
      default_type_ = attribute_of(element, "defaultedgetype");
      has_weights_ = !element.child("edges")
                          .find_child([](pugi::xml_node edge) { return edge.attribute("weight"); })
                          .empty();
      if (attribute_of(element, "mode") == "dynamic") graph_.note("times ignored");
    } else if (name == "attribute") {
      (attribute_of(element.parent(), "class") == "edge" ? of_edges_ : of_nodes_)
          .push_back(element);
      if (attribute_of(element, "title") == "bipartite") graph_.note(sides_ignored);
    } else if (name == "node") {
      offer_values(element, of_nodes_, &DeclaredGraph::offer_to_node);
      graph_.add_node(id_in(element, "id"), attribute_of(element, "label"), offset);
    } else if (name == "edge") {
      add_edge(element, offset);
    }
    return true;
  }

 private:
  void add_edge(const pugi::xml_node& edge, std::size_t offset) {
    // Gephi leaves out a weight of 1.
    const bool weighted = !edge.attribute("weight").empty();
    if (weighted || has_weights_)
      graph_.offer_to_edge("weight", edge.attribute("weight").as_string("1"));
    offer_values(edge, of_edges_, &DeclaredGraph::offer_to_edge);
    const std::string_view type = edge.attribute("type").as_string(default_type_.c_str());
    graph_.add_edge(id_in(edge, "source"), id_in(edge, "target"),
                    type.empty() ? std::nullopt : std::optional(type == "directed"), offset);
  }

  void offer_values(const pugi::xml_node& element, const std::vector<pugi::xml_node>& attributes,
                    void (DeclaredGraph::*offer)(std::string_view, std::string_view)) {
    if (!graph_.wants_attributes()) return;
    for (const pugi::xml_node& attribute : attributes) {
      const pugi::xml_node own =
          element.child("attvalues")
              .find_child_by_attribute("for", attribute.attribute("id").value());
      const pugi::xml_node fallback = attribute.child("default");
      if (own || fallback)
        (graph_.*offer)(attribute_of(attribute, "title"),
                        own ? attribute_of(own, "value") : fallback.text().get());
    }
  }

  DeclaredGraph& graph_;
  bool has_graph_ = false;
  bool has_weights_ = false;
  std::string default_type_;
  std::vector<pugi::xml_node> of_nodes_, of_edges_;  // the declared attributes
};

}  // namespace

bool is_gexf(const Opening& opening) { return xml_root_name(opening.text) == "gexf"; }

EdgeTable parse_gexf(std::string_view text, std::string_view file, const ReadOptions& options) {
  DeclaredGraph graph(text, file, options);
  GexfWalker walker(graph);
  load_xml(text, "GEXF", graph).traverse(walker);
  if (!walker.has_graph()) graph.fail(0, "there is no <graph> in the file");
  return std::move(graph).finish();
}

}  // namespace cnrg
