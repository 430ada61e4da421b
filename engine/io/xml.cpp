#include "io/xml.hpp"

#include <fmt/format.h>

#include "core/text.hpp"

namespace cnrg {

std::string_view xml_root_name(std::string_view text) {
  for (text = trim(text); text.starts_with("<?") || text.starts_with("<!");) {
    const std::string_view close = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(close);
    if (end == std::string_view::npos) return {};
    text = trim(text.substr(end + close.size()));
  }
  if (!text.starts_with('<')) return {};
  const std::string_view name = text.substr(1, text.find_first_of(" \t\n/>") - 1);
  return name.substr(name.find(':') + 1);
}

pugi::xml_document load_xml(std::string_view text, std::string_view title,
                            const DeclaredGraph& graph) {
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    graph.fail(result.offset, fmt::format("not valid XML ({}); is the file cut short?",
                                          lower_case(result.description())));
  }
  const pugi::xml_node root = document.document_element();
  if (local_name(root) != lower_case(title)) {
    graph.fail(root.offset_debug(), fmt::format("this XML is {0}, not {1}; save it as {1}",
                                                in_quotes(root.name()), title));
  }
  // pugixml takes documents that were joined end to end.
  for (pugi::xml_node next = root.next_sibling(); next; next = next.next_sibling()) {
    if (next.type() == pugi::node_element)
      graph.fail(next.offset_debug(), "a second graph starts here; keep one in the file");
  }
  return document;
}

std::string_view local_name(const pugi::xml_node& element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view attribute_of(const pugi::xml_node& element, const char* name) {
  return element.attribute(name).value();
}

DeclaredGraph::Id id_in(const pugi::xml_node& element, const char* name) {
  const pugi::xml_attribute attribute = element.attribute(name);
  return attribute ? DeclaredGraph::Id(attribute.value()) : std::nullopt;
}

}  // namespace cnrg
