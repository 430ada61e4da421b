// Asks Linux for huge pages under each large array. A graph of millions of nodes is read in random
// order, and with 4 KiB pages nearly every access would also miss the address cache.
//
// This replaces the global allocator, so it is linked into programs only, never the library.

#include <algorithm>
#include <cstdlib>
#include <new>

#include "core/platform.hpp"

namespace {

void* advised(void* memory, std::size_t size) {
  if (memory == nullptr) throw std::bad_alloc();
  if (size >= std::size_t{4} << 20) cnrg::advise_huge_pages(memory, size);
  return memory;
}

}  // namespace

void* operator new(std::size_t size) {
  return advised(std::malloc(std::max<std::size_t>(size, 1)), size);
}

void* operator new(std::size_t size, std::align_val_t alignment) {
  void* memory = nullptr;
  const std::size_t step = std::max(static_cast<std::size_t>(alignment), sizeof memory);
  return advised(
      posix_memalign(&memory, step, std::max<std::size_t>(size, 1)) == 0 ? memory : nullptr, size);
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}
