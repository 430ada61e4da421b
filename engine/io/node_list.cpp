#include "io/node_list.hpp"

#include <unordered_set>

#include "core/text.hpp"
#include "io/labels.hpp"
#include "io/rows.hpp"

namespace cnrg {

void add_listed_nodes(EdgeTable& table, std::string_view text, const std::string& classes) {
  if (!text.starts_with("# index")) return;
  const std::unordered_set<std::string> known(table.labels.begin(), table.labels.end());
  RowReader header(text.substr(1), "", {','});
  header.next();
  const auto column = static_cast<std::size_t>(std::ranges::find(header.fields(), classes) -
                                               header.fields().begin());
  std::vector<std::string> values;
  for (RowReader rows(text, "", {','}); rows.next();) {
    const std::string index = std::to_string(values.size());
    if (rows.fields()[0] != index) continue;
    if (!known.contains(index)) table.labels.push_back(index);
    values.emplace_back(column < rows.fields().size() ? rows.fields()[column] : "");
  }
  if (table.labels.size() > known.size()) order_labels(table);
  if (classes.empty() || column == header.fields().size()) return;
  table.classes.clear();
  for (const std::string& label : table.labels) {
    const auto index = static_cast<std::size_t>(parse_integer(label).value_or(-1));
    table.classes.push_back(index < values.size() ? values[index] : "");
  }
}

}  // namespace cnrg
