#include "core/hash.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <bit>

namespace cnrg {

static_assert(std::endian::native == std::endian::little,
              "keys and blobs copy numbers as they lie in memory");

std::string Key::hex() const { return fmt::format("{:016x}{:016x}", high, low); }

KeyBuilder::KeyBuilder() { bytes_.reserve(128); }

KeyBuilder& KeyBuilder::add(std::uint64_t number) {
  bytes_.append(reinterpret_cast<const char*>(&number), sizeof number);
  return *this;
}

KeyBuilder& KeyBuilder::add(std::string_view text) {
  add(text.size());
  bytes_.append(text);
  return *this;
}

KeyBuilder& KeyBuilder::add(const Key& key) { return add(key.high).add(key.low); }

KeyBuilder& KeyBuilder::add(std::span<const std::uint32_t> numbers) {
  const XXH128_hash_t digest = XXH3_128bits(numbers.data(), numbers.size_bytes());
  return add(Key{digest.high64, digest.low64});
}

Key KeyBuilder::key() const {
  const XXH128_hash_t digest = XXH3_128bits(bytes_.data(), bytes_.size());
  return {digest.high64, digest.low64};
}

std::uint64_t checksum(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

}  // namespace cnrg
