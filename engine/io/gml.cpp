// GML (Himsolt 1997): nested lists of `key value`, as in `graph [ node [ id 0 ] ]`.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/json.hpp"
#include "core/text.hpp"
#include "io/declared_graph.hpp"
#include "io/encoding.hpp"
#include "io/entities.hpp"
#include "io/formats.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

class GmlReader {
 public:
  GmlReader(std::string_view text, std::string_view file, const ReadOptions& options)
      : text_(text), graph_(text, file, options) {}

  EdgeTable read() && {
    for (std::string_view token = next_token(); !token.empty(); token = next_token()) {
      if (token == "]") {
        close_list();
        continue;
      }
      const std::string key = lower_case(token);
      const std::size_t key_end = at_;
      const std::string_view value = next_token();
      const bool is_key = (key[0] >= 'a' && key[0] <= 'z') || key[0] == '_';
      if (!is_key || value.empty() || value == "]") {
        graph_.fail(key_end, fmt::format("expected a key and its value at {}; if this is not GML, "
                                         "set `format`",
                                         in_quotes(token)));
      }
      value == "[" ? open_list(key) : read_value(key, value);
    }
    if (!open_.empty()) graph_.fail(at_, "the file ends inside a list; get it again");
    if (!has_graph_)
      graph_.fail(0, "there is no `graph [ ... ]`; if this is not GML, set `format`");
    return std::move(graph_).finish();
  }

 private:
  /// What a node or an edge has said so far.
  struct Item {
    std::size_t offset = 0;
    std::string label{}, name{};
    std::optional<std::string> id{}, source{}, target{};
  };

  /// Empty at the end. A string keeps its quotes.
  std::string_view next_token() {
    const auto reach = [&](std::size_t found) { return at_ = std::min(found, text_.size()); };
    while (reach(text_.find_first_not_of(" \t\n", at_)) < text_.size() && text_[at_] == '#')
      reach(text_.find('\n', at_));
    const std::size_t start = at_;
    if (start == text_.size()) return {};
    if (text_[start] == '"') {
      if (reach(closing_quote(text_, start)) == text_.size())
        graph_.fail(start, "this quote is never closed; add the closing \"");
      ++at_;
    } else if (reach(text_.find_first_of(" \t\n[]\"", start)) == start) {
      ++at_;
    }
    return text_.substr(start, at_ - start);
  }

  bool in_item() const {
    return open_.size() == 2 && open_[0] == "graph" && (open_[1] == "node" || open_[1] == "edge");
  }

  void open_list(const std::string& key) {
    if (open_.empty() && key == "graph" && std::exchange(has_graph_, true))
      graph_.fail(at_, "a second graph starts here; keep one in the file");
    if (open_.empty() && (key == "node" || key == "edge"))
      graph_.fail(at_, "this stands outside the graph; remove the extra ] above it");
    open_.push_back(key);
    graph_.check_depth(open_.size(), at_);
    if (in_item()) item_ = {at_};
  }

  void close_list() {
    if (open_.empty()) graph_.fail(at_, "this ] closes nothing; remove it");
    if (in_item() && open_[1] == "node")
      graph_.add_node(item_.id, item_.label.empty() ? item_.name : item_.label, item_.offset);
    if (in_item() && open_[1] == "edge")
      graph_.add_edge(item_.source, item_.target, directed_, item_.offset);
    open_.pop_back();
  }

  void read_value(const std::string& key, std::string_view token) {
    if (open_.size() == 1 && key == "directed") directed_ = token != "0";
    if (directed_ == true) graph_.note(directions_ignored);
    if (!in_item()) return;
    std::string value(token);
    if (token[0] == '"') {
      value = token.substr(1, token.size() - 2);
      replace_all(value, "\\\"", "\"");
      value = without_entities(value);
    }
    const auto set_once = [&](std::optional<std::string>& field) {
      if (field) graph_.fail(at_, fmt::format("{} is given twice; keep one", key));
      field = value;
    };
    if (open_[1] == "node") {
      if (key == "id") set_once(item_.id);
      if (key == "label") item_.label = value;
      if (key == "name") item_.name = value;
      graph_.offer_to_node(key, value);
    } else {
      if (key == "source") set_once(item_.source);
      if (key == "target") set_once(item_.target);
      if (key != "source" && key != "target") graph_.offer_to_edge(key, value);
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
  DeclaredGraph graph_;
  std::vector<std::string> open_;
  bool has_graph_ = false;
  std::optional<bool> directed_;
  Item item_;
};

std::string gml_string(std::string_view plain) {
  std::string text = with_entities(plain);
  // graph-tool would take the closing quote as escaped.
  if (text.ends_with('\\')) text.replace(text.size() - 1, 1, "&#92;");
  return '"' + text + '"';
}

/// A real must have a point.
std::string gml_real(double value) {
  std::string text = exact_number(value);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

}  // namespace

bool is_gml(const Opening& opening) {
  return opening.starts_with({"graph[", "creator", "version", "comment"}) &&
         opening.squeezed.find("graph[") != std::string::npos;
}

EdgeTable parse_gml(std::string_view text, std::string_view file, const ReadOptions& options) {
  return GmlReader(text, file, options).read();
}

std::string format_gml(const Network& graph, std::span<const std::string> labels) {
  const GraphKind& kind = graph.kind();
  std::string text = fmt::format("graph [\n  directed {}\n", kind.directed ? 1 : 0);
  // NetworkX refuses a repeated edge without this.
  if (graph.has_parallel_edges()) text += "  multigraph 1\n";
  for (Node v = 0; v < graph.simple().node_count(); ++v) {
    text += fmt::format("  node [ id {} label {}", v, gml_string(label_of(v, labels)));
    if (!kind.classes.empty())
      text += " class " + gml_string(kind.classes[class_of(graph.color(v))]);
    if (kind.bipartite)
      text +=
          fmt::format(" bipartite {0} type {0}", side_of(graph.color(v)) == Side::right ? 1 : 0);
    text += " ]\n";
  }
  const EdgeRows rows = graph.rows();
  for (std::size_t i = 0; i < rows.edges.size(); ++i) {
    text += fmt::format("  edge [ source {} target {}{} ]\n", rows.edges[i].u, rows.edges[i].v,
                        kind.weighted ? " weight " + gml_real(rows.weights[i]) : "");
  }
  return text + "]\n";
}

std::vector<std::string> gml_losses(std::string_view text,
                                    std::span<const std::string> /*labels*/) {
  if (text.find_first_of("&\\") == std::string_view::npos) return {};
  return {"igraph and graph-tool may not decode the accents and marks in its labels"};
}

}  // namespace cnrg
