#pragma once

// The container that graphs, grammars and dendrograms are stored in: a kind, a version, a run of
// fields, and an XXH3-64 checksum of all that.
//
// A column of whole numbers is split in two. Each number's magnitude is one symbol, and zstd's
// entropy coder packs the symbols; its low bits, which no coder could shorten, are kept raw.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"

namespace cnrg {

class DamagedBlob : public InputError {
 public:
  explicit DamagedBlob(std::string_view why)
      : InputError("the stored data is damaged: " + std::string(why)) {}
};

enum class BlobKind : char {
  graph = 'G',
  /// A graph with direction, sides, classes or weights.
  network = 'N',
  labels = 'L',
  dendrogram = 'D',
  /// With its rules spelt out. Only format 1 wrote these.
  grammar = 'R',
  derivation = 'T',
  fit = 'F'
};

class BlobWriter {
 public:
  explicit BlobWriter(BlobKind kind);

  void number(std::uint64_t value);
  void bytes(std::string_view content);
  void column(std::span<const std::uint32_t> values);

  std::string finish() &&;

 private:
  std::string blob_;
};

/// Every member throws `DamagedBlob` rather than read what was not written.
class BlobReader {
 public:
  BlobReader(std::string_view blob, BlobKind kind);

  std::uint64_t number();
  std::string bytes();
  std::vector<std::uint32_t> column();

  /// Checks that nothing is left.
  void finish() const;

 private:
  std::string_view take(std::uint64_t size);

  std::string_view rest_;
};

bool checksum_matches(std::string_view blob);

/// Throws `DamagedBlob` unless the fields agree with one another.
inline void expect_consistent(bool holds) {
  if (!holds) throw DamagedBlob("its parts do not fit together");
}

/// Runs a check whose complaint is about stored data, and not the user's.
template <class Check>
auto as_stored(Check check) {
  try {
    return check();
  } catch (const InputError& error) {
    throw DamagedBlob(error.what());
  }
}

using Column = std::vector<std::uint32_t>;

/// Reads a column from front to back.
class Cursor {
 public:
  explicit Cursor(Column values) : values_(std::move(values)) {}

  bool done() const { return at_ == values_.size(); }
  std::size_t size() const { return values_.size(); }
  std::uint32_t next() {
    expect_consistent(!done());
    return values_[at_++];
  }

 private:
  Column values_;
  std::size_t at_ = 0;
};

}  // namespace cnrg
