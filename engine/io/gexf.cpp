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
      if (attribute_of(element, "defaultedgetype") == "directed") graph_.note(directions_ignored);
      if (attribute_of(element, "mode") == "dynamic") graph_.note("times ignored");
    } else if (name == "node") {
      graph_.add_node(id_in(element, "id"), attribute_of(element, "label"), offset);
    } else if (name == "edge") {
      graph_.add_edge(id_in(element, "source"), id_in(element, "target"), offset);
      if (attribute_of(element, "type") == "directed") graph_.note(directions_ignored);
      if (element.attribute("weight")) graph_.note(weights_ignored);
    }
    return true;
  }

 private:
  DeclaredGraph& graph_;
  bool has_graph_ = false;
};

}  // namespace

bool is_gexf(const Opening& opening) { return xml_root_name(opening.text) == "gexf"; }

EdgeTable parse_gexf(std::string_view text, std::string_view file) {
  DeclaredGraph graph(text, file);
  GexfWalker walker(graph);
  load_xml(text, "GEXF", graph).traverse(walker);
  if (!walker.has_graph()) graph.fail(0, "there is no <graph> in the file");
  return std::move(graph).finish();
}

}  // namespace cnrg
