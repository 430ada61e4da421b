#include "io/node_list.hpp"

#include <unordered_set>

#include "io/labels.hpp"
#include "io/rows.hpp"

namespace cnrg {

void add_listed_nodes(EdgeTable& table, std::string_view text) {
  if (!text.starts_with("# index")) return;
  const std::unordered_set<std::string> known(table.labels.begin(), table.labels.end());
  std::size_t index = 0;
  for (RowReader rows(text, "", {','}); rows.next();) {
    if (rows.fields()[0] != std::to_string(index)) continue;
    if (!known.contains(std::to_string(index))) table.labels.push_back(std::to_string(index));
    ++index;
  }
  if (table.labels.size() > known.size()) order_labels(table);
}

}  // namespace cnrg
