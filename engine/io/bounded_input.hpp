#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "io/limits.hpp"

namespace cnrg {

/// Gathers a stream's blocks, and throws `InputError` as soon as the whole or one line is too long.
class BoundedInput {
 public:
  BoundedInput(std::string_view file, std::size_t limit) : file_(file), limit_(limit) {}

  void reserve(std::size_t size);
  void append(std::string_view block);
  std::string take() && { return std::move(bytes_); }

 private:
  [[noreturn]] void refuse_size() const;

  std::string file_;
  std::size_t limit_;
  std::string bytes_;
  std::size_t line_start_ = 0;
};

/// The bytes of a file or pipe; `-` is standard input.
std::string read_bounded(const std::filesystem::path& file, std::size_t limit = file_bytes_limit);

}  // namespace cnrg
