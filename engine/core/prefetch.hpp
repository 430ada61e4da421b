#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

// To GCC, a function that only prefetches does nothing, and it drops the calls that it has not
// inlined. Hence `always_inline`.

namespace cnrg {

/// For a loop that reads `rows[indices[at]]` in turn: starts to load a row that it will soon need.
/// The processor cannot look that far itself, past the ends of short lists.
template <class Row>
[[gnu::always_inline]] inline void prefetch_ahead(const Row* rows,
                                                  std::span<const std::uint32_t> indices,
                                                  std::size_t at) {
  constexpr std::size_t distance = 32;
  const auto* row =
      reinterpret_cast<const char*>(rows + indices[std::min(at + distance, indices.size() - 1)]);
  for (std::size_t line = 0; line < sizeof(Row); line += 64) __builtin_prefetch(row + line);
}

/// With fewer nodes than this, what a loop keeps for each of them stays in the cache.
inline constexpr std::size_t cached_nodes = 16'384;

/// For a loop over the neighbour lists of `coming`, which in a large graph would miss the cache at
/// each list's offset, again at its items, and again at what each item leads to. This starts those
/// loads in turn, 16, 8 and 4 lists ahead, and calls `fetch(item)` for the last. Returns whether it
/// did.
template <class Item, class Fetch>
[[gnu::always_inline]] inline bool look_ahead(std::span<const std::uint32_t> offsets,
                                              std::span<const Item> items,
                                              std::span<const std::uint32_t> coming, Fetch fetch) {
  if (offsets.size() <= cached_nodes || coming.size() <= 16) return false;
  __builtin_prefetch(&offsets[coming[16]]);
  const std::size_t end = offsets[coming[8] + 1];
  for (std::size_t at = offsets[coming[8]]; at < end; at += 64 / sizeof(Item))
    __builtin_prefetch(&items[at]);
  __builtin_prefetch(items.data() + end);
  for (std::size_t at = offsets[coming[4]]; at < offsets[coming[4] + 1]; ++at) fetch(items[at]);
  return true;
}

}  // namespace cnrg
