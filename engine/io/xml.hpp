#pragma once

// What the formats in XML share.

#include <pugixml.hpp>
#include <string_view>

#include "io/declared_graph.hpp"

namespace cnrg {

/// The name of the outermost element, without its prefix. Empty unless the text opens as XML.
std::string_view xml_root_name(std::string_view text);

/// Fails, through `graph`, unless the text is well formed and its root is `title` in lower case.
pugi::xml_document load_xml(std::string_view text, std::string_view title,
                            const DeclaredGraph& graph);

/// Without its namespace's prefix.
std::string_view local_name(const pugi::xml_node& element);

/// Empty if it is missing.
std::string_view attribute_of(const pugi::xml_node& element, const char* name);

/// Tells an empty id from a missing one.
DeclaredGraph::Id id_in(const pugi::xml_node& element, const char* name);

}  // namespace cnrg
