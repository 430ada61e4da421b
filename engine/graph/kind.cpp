#include "graph/kind.hpp"

#include <algorithm>

namespace cnrg {

std::vector<EndType> GraphKind::end_types() const {
  std::vector<EndType> types;
  for (EndType type = 0; type < end_type_count; ++type) {
    if ((directed || way_of(type) == Way::both) && bipartite == (side_of_end(type) != Side::none))
      types.push_back(type);
  }
  return types;
}

bool GraphKind::allows(Color color) const {
  return class_of(color) < std::max<std::size_t>(classes.size(), 1) &&
         bipartite == (side_of(color) != Side::none);
}

}  // namespace cnrg
