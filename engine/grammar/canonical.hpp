#pragma once

#include <vector>

#include "grammar/rule.hpp"
#include "graph/canonical_order.hpp"

namespace cnrg {

/// Renumbers the rule's nodes so that equal rules become identical: exactly, not by a hash.
/// `order` gets the old number of each new node. The edges may come in any order and direction.
void canonicalize(Rule& rule, std::vector<Node>& order);

}  // namespace cnrg
