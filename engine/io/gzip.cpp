#include "io/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <limits>
#include <memory>

#include "io/bounded_input.hpp"

namespace cnrg {

std::optional<std::string> gunzip(std::string_view packed, std::string_view file,
                                  std::size_t limit) {
  static_assert(file_bytes_limit <= std::numeric_limits<uInt>::max());
  constexpr int gzip_only = 16;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_only + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());

  BoundedInput content(file, limit);
  std::array<char, 1 << 16> block{};
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) return std::nullopt;
    content.append({block.data(), block.size() - stream.avail_out});
    if (status == Z_OK) continue;
    // Another member may follow, or the zeros that tar pads a stream with.
    if (packed.find_first_not_of('\0', packed.size() - stream.avail_in) == std::string_view::npos)
      return std::move(content).take();
    inflateReset(&stream);
  }
}

}  // namespace cnrg
