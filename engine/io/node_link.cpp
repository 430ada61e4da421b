// Node-link JSON: a list of `nodes` and one of `links` or `edges`, as NetworkX, D3 and Cytoscape
// write them.

#include <fmt/format.h>

#include <cmath>
#include <unordered_set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/declared_graph.hpp"
#include "io/formats.hpp"
#include "io/json.hpp"

namespace cnrg {
namespace {

using Json = nlohmann::json;

/// The first of these members that it has, or null.
const Json* member(const Json& item, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (const auto found = item.find(key); found != item.end()) return &*found;
  }
  return nullptr;
}

/// Cytoscape keeps what an element says under `data`.
const Json& element_data(const Json& item) {
  const Json* data = member(item, {"data"});
  const bool wrapped = data != nullptr && data->is_object() && !member(item, {"id", "source"});
  return wrapped ? *data : item;
}

class NodeLinkReader {
 public:
  NodeLinkReader(std::string_view file, const ReadOptions& options)
      : file_(file), graph_([this](std::size_t place) { return name_place(place); }, options) {}

  EdgeTable read(const Json& root) && {
    gather(root);
    std::unordered_set<std::string> ids;
    for (std::size_t i = 0; i < nodes_.size(); ++i) ids.insert(ids_.emplace_back(node_id(i)));
    std::vector<std::string> ends;
    bool by_id = has_ids_;
    bool by_position = !nodes_.empty() && !links_.empty();
    for (std::size_t i = 0; i < links_.size(); ++i) {
      for (const Json* end : {link_end(i, "source", "from"), link_end(i, "target", "to")}) {
        ends.push_back(text_of(*end, nodes_.size() + i));
        by_position &= end->is_number_unsigned() && end->get<std::size_t>() < nodes_.size();
        by_id &= ids.contains(ends.back());
      }
    }
    by_position &= !by_id;
    if (by_position) graph_.note("links name their nodes by position");
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (member(*nodes_[i], {"bipartite"})) graph_.note(sides_ignored);
      offer_members(*nodes_[i], &DeclaredGraph::offer_to_node);
      graph_.add_node(by_position && !has_ids_ ? std::to_string(i) : ids_[i], node_name(i), i);
    }
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const std::size_t place = nodes_.size() + i / 2;
      if (by_position && has_ids_) ends[i] = ids_[std::stoul(ends[i])];
      if (nodes_.empty() && ids.insert(ends[i]).second) graph_.add_node(ends[i], "", place);
      if (i % 2 == 0) continue;
      offer_members(*links_[i / 2], &DeclaredGraph::offer_to_edge);
      graph_.add_edge(ends[i - 1], ends[i], directed_, place);
      if (member(*links_[i / 2], {"weight", "value"})) graph_.note(weights_ignored);
    }
    return std::move(graph_).finish();
  }

 private:
  /// Places count the nodes, and then the links.
  std::string name_place(std::size_t place) const {
    return place < nodes_.size() ? fmt::format("{}: node {}", file_, place + 1)
                                 : fmt::format("{}: link {}", file_, place - nodes_.size() + 1);
  }

  [[noreturn]] void refuse(std::string_view what) const {
    throw InputError(fmt::format("{}: {}", file_, what));
  }

  void offer_members(const Json& item,
                     void (DeclaredGraph::*offer)(std::string_view, std::string_view)) {
    if (!graph_.wants_attributes()) return;
    // Graphology and sigma.js keep them one level down.
    for (const Json* part : {&item, member(item, {"attributes"})}) {
      if (part == nullptr || !part->is_object()) continue;
      for (const auto& [name, value] : part->items()) {
        if (value.is_primitive() && !value.is_null())
          (graph_.*offer)(name, value.is_string() ? value.get<std::string>() : value.dump());
      }
    }
  }

  void gather(const Json& root) {
    const Json* graph = &root;
    if (!member(root, {"nodes", "links", "edges"})) {
      if (const Json* inner = member(root, {"elements", "graph"})) graph = inner;
    }
    for (const Json* part : {&root, graph}) {
      const Json* directed = member(*part, {"directed"});
      if (directed != nullptr && directed->is_boolean()) directed_ = *directed == true;
    }
    if (graph->is_array()) {
      for (const Json& item : *graph) {
        const Json& data = element_data(item);
        const Json* group = member(item, {"group"});
        const bool link = group != nullptr && (*group == "nodes" || *group == "edges")
                              ? *group == "edges"
                              : member(data, {"source", "from"}) && member(data, {"target", "to"});
        (link ? links_ : nodes_).push_back(&data);
      }
      if (!links_.empty()) return;
    }
    const Json* nodes = member(*graph, {"nodes"});
    const Json* links = member(*graph, {"links", "edges"});
    if (links == nullptr || !links->is_array() || (nodes != nullptr && !nodes->is_structured()))
      refuse("this JSON has no lists of `nodes` and `links` or `edges`; save it as node-link data");
    if (links != member(*graph, {"edges", "links"}))
      refuse("this JSON has both `links` and `edges`; keep one");
    for (const Json& link : *links) links_.push_back(&element_data(link));
    if (nodes == nullptr) return;
    for (auto node = nodes->begin(); node != nodes->end(); ++node) {
      nodes_.push_back(&element_data(*node));
      if (nodes->is_object()) keys_.push_back(node.key());
    }
  }

  /// NetworkX takes anything as a node, and writes a tuple as a list.
  std::string text_of(const Json& id, std::size_t place) const {
    if (id.is_string()) return id.get<std::string>();
    if (id.is_null() || id.is_object()) graph_.fail(place, "an id is missing; give one");
    if (!id.is_number_float()) return id.dump();
    const auto value = id.get<double>();
    if (std::abs(value) >= 0x1p53)
      graph_.fail(place, "this id is too long to be kept as a number; put the ids in quotes");
    return value == std::floor(value) ? std::to_string(std::llround(value)) : id.dump();
  }

  /// A node without an id goes by its name, or else by its position.
  std::string node_id(std::size_t i) {
    const Json& node = *nodes_[i];
    const Json* id = node.is_object() ? member(node, {"id", "key"}) : &node;
    has_ids_ |= id != nullptr || !keys_.empty();
    if (!keys_.empty()) return keys_[i];
    if (id == nullptr) id = member(node, {"name", "label"});
    return id != nullptr ? text_of(*id, i) : std::to_string(i);
  }

  std::string node_name(std::size_t i) const {
    const Json* name = member(*nodes_[i], {"name", "label"});
    return name != nullptr && name->is_string() ? name->get<std::string>() : "";
  }

  const Json* link_end(std::size_t i, const char* key, const char* other_key) const {
    const Json* end = member(*links_[i], {key, other_key});
    // D3's layout puts the nodes themselves in place of their ids.
    if (end != nullptr && end->is_object()) end = member(*end, {"id", "index", "name"});
    if (end == nullptr) graph_.fail(nodes_.size() + i, "this edge needs a source and a target");
    return end;
  }

  std::string_view file_;
  DeclaredGraph graph_;
  std::vector<const Json*> nodes_, links_;
  std::vector<std::string> keys_;  // if the nodes are an object's members
  std::vector<std::string> ids_;
  bool has_ids_ = false;
  std::optional<bool> directed_;
};

}  // namespace

bool is_node_link(const Opening& opening) { return opening.starts_with({"{\"", "[{"}); }

EdgeTable parse_node_link(std::string_view text, std::string_view file,
                          const ReadOptions& options) {
  return NodeLinkReader(file, options).read(load_json(text, file));
}

}  // namespace cnrg
