#include "io/bounded_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"

namespace cnrg {

void BoundedInput::refuse_size() const {
  throw InputError(fmt::format("{}: it holds more than the limit of {} MiB; is it the right file?",
                               file_, with_commas(limit_ >> 20)));
}

void BoundedInput::reserve(std::size_t size) {
  if (size > limit_) refuse_size();
  bytes_.reserve(size);
}

void BoundedInput::append(std::string_view block) {
  if (block.size() > limit_ - bytes_.size()) refuse_size();
  if (block.find('\n') != std::string_view::npos || block.find('\r') != std::string_view::npos)
    line_start_ = bytes_.size() + block.find_last_of("\r\n") + 1;
  if (bytes_.size() + block.size() - line_start_ > line_bytes_limit) {
    throw InputError(
        file_, std::count(bytes_.data(), bytes_.data() + line_start_, '\n') + 1,
        fmt::format("this line is longer than the limit of {} MiB; is it the right file?",
                    line_bytes_limit >> 20));
  }
  bytes_ += block;
}

std::string read_bounded(const std::filesystem::path& file, std::size_t limit) {
  const auto close = [](std::FILE* stream) {
    if (stream != stdin) std::fclose(stream);
  };
  const auto unreadable = [&] {
    return InputError(fmt::format("{}: cannot read: {}", file.string(), system_reason()));
  };
  const std::unique_ptr<std::FILE, decltype(close)> stream(
      file == "-" ? stdin : std::fopen(file.c_str(), "rb"), close);
  if (!stream) throw unreadable();
  BoundedInput input(file.string(), limit);
  std::error_code error;
  if (const auto size = std::filesystem::file_size(file, error); !error) input.reserve(size);
  std::array<char, 1 << 16> block{};
  while (const std::size_t got = std::fread(block.data(), 1, block.size(), stream.get()))
    input.append({block.data(), got});
  if (std::ferror(stream.get()) != 0) throw unreadable();
  return std::move(input).take();
}

}  // namespace cnrg
