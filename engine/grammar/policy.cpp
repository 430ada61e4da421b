#include "grammar/policy.hpp"

#include <array>

#include "core/names.hpp"

namespace cnrg {

std::span<const Policy> policies() {
  static constexpr std::array<Policy, 6> table{{
      {{"random", "the most leaves", 1, 0.2}, random_policy},
      {{"greedy_dl", "the most leaves, then a known rule, then the shortest", 1, 0.2},
       greedy_dl_policy},
      {{"greedy_level", "the most leaves, then the nearest to the root", 1, 0.2},
       greedy_level_policy},
      {{"greedy_level_dl", "as greedy_level, then as greedy_dl", 1, 0.2}, greedy_level_dl_policy},
      {{"local_mdl", "the shortest rule plus contracted graph", 1, 0.2}, local_mdl_policy},
      {{"global_mdl", "as local_mdl, over all uses of a rule at once", 1, 0.2}, global_mdl_policy},
  }};
  return table;
}

const Policy& find_policy(std::string_view name) { return find_named(policies(), "policy", name); }

}  // namespace cnrg
