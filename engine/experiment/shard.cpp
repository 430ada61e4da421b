#include "experiment/shard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/error.hpp"
#include "core/heap.hpp"
#include "core/text.hpp"

namespace cnrg {

std::string Shard::suffix() const { return fmt::format(".shard-{}-of-{}", index, count); }

Shard parse_shard(std::string_view text) {
  const auto parts = split(text, '/');
  const std::int64_t index = parse_integer(parts.front()).value_or(0);
  const std::int64_t count = parse_integer(parts.back()).value_or(0);
  if (parts.size() != 2 || index < 1 || index > count || count > std::int64_t{shard_limit}) {
    throw InputError(
        fmt::format("--shard must be I/N with I from 1 to N, as in 2/8, not {}", in_quotes(text)));
  }
  return {static_cast<std::size_t>(index), static_cast<std::size_t>(count)};
}

std::vector<std::vector<std::size_t>> split_into_shards(const Plan& plan, std::size_t count) {
  std::vector<std::size_t> order(plan.branches().size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t branch) { return plan.cost(branch); });
  MinHeap<std::pair<double, std::size_t>> loads;
  for (std::size_t shard = 0; shard < count; ++shard) loads.push({0, shard});
  std::vector<std::vector<std::size_t>> shards(count);
  for (const std::size_t branch : order) {
    const auto [load, shard] = loads.pop();
    shards[shard].push_back(branch);
    loads.push({load + plan.cost(branch), shard});
  }
  for (auto& branches : shards) std::sort(branches.begin(), branches.end());
  return shards;
}

}  // namespace cnrg
