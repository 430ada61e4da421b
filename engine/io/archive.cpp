#include "io/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/archive_member.hpp"
#include "io/bounded_input.hpp"
#include "io/gzip.hpp"

namespace cnrg {
namespace {

constexpr int layer_limit = 4;

[[noreturn]] void refuse_damaged(std::string_view file, std::string_view reason) {
  throw InputError(
      fmt::format("{}: the packed data is damaged or cut short ({}); get the file again", file,
                  printable(trim(reason))));
}

struct Packing {
  std::size_t offset;
  std::string_view magic;
  /// Null for gzip.
  int (*enable)(archive*);
  bool has_members = false;
};

const Packing* find_packing(std::string_view bytes) {
  static constexpr std::array<Packing, 8> packings{{
      {0, "\x1f\x8b", nullptr},
      {4, "1AY&SY", archive_read_support_filter_bzip2},
      {0, "\xfd\x37zXZ", archive_read_support_filter_xz},
      {0, "\x28\xb5\x2f\xfd", archive_read_support_filter_zstd},
      {1, "\x2a\x4d\x18", archive_read_support_filter_zstd},  // a skippable frame, as pzstd writes
      {0, "PK\x03\x04", archive_read_support_format_zip_seekable, true},
      {257, {"ustar\0", 6}, archive_read_support_format_tar, true},
      {257, {"ustar  \0", 8}, archive_read_support_format_tar, true},
  }};
  for (const Packing& packing : packings) {
    if (bytes.substr(std::min(packing.offset, bytes.size())).starts_with(packing.magic))
      return &packing;
  }
  return nullptr;
}

class ArchiveReader {
 public:
  ArchiveReader(std::string_view bytes, const Packing& packing, std::string_view file)
      : file_(file) {
    if (!archive_) throw std::bad_alloc();
    // Anything but OK means that libarchive would start an outside program.
    if (packing.enable(archive_.get()) != ARCHIVE_OK)
      throw InputError(fmt::format("{}: this build cannot unpack it; unpack it first", file));
    if (!packing.has_members) {
      archive_read_support_format_raw(archive_.get());
      archive_read_support_format_empty(archive_.get());
    }
    if (archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) fail();
    if (archive_filter_count(archive_.get()) > 2)
      throw InputError(fmt::format("{}: it is compressed twice; unpack it once", file));
  }

  /// Moves to the next regular file, and gives its name.
  std::optional<std::string> next() {
    while (true) {
      archive_entry* entry = nullptr;
      const int status = archive_read_next_header(archive_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      // A warning is about a name that the locale cannot spell.
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
      if (archive_entry_filetype(entry) != AE_IFREG) continue;
      const char* name = archive_entry_pathname(entry);
      return name != nullptr ? name : "unnamed";
    }
  }

  std::string content(std::size_t limit) {
    BoundedInput input(file_, limit);
    std::array<char, 1 << 16> block{};
    while (const auto got = archive_read_data(archive_.get(), block.data(), block.size())) {
      if (got < 0) fail();
      input.append({block.data(), static_cast<std::size_t>(got)});
    }
    return std::move(input).take();
  }

 private:
  [[noreturn]] void fail() const {
    const char* reason = archive_error_string(archive_.get());
    refuse_damaged(file_, reason != nullptr ? reason : "it ends early");
  }

  std::unique_ptr<archive, decltype(&archive_read_free)> archive_{archive_read_new(),
                                                                  archive_read_free};
  std::string_view file_;
};

void take_member(Unpacked& data, const Packing& packing, std::string_view file, std::size_t limit) {
  std::vector<std::string> names;
  for (ArchiveReader listing(data.bytes, packing, file); const auto name = listing.next();)
    names.push_back(*name);
  const std::size_t chosen = choose_member(names, file);
  const auto content = [&](std::size_t member) {
    if (member == names.size()) return std::string();
    ArchiveReader reader(data.bytes, packing, file);
    for (std::size_t i = 0; i <= member; ++i) reader.next();
    return reader.content(limit);
  };
  const std::filesystem::path name = names[chosen];
  const auto nodes = name.filename() == "edges.csv"
                         ? std::ranges::find(names, (name.parent_path() / "nodes.csv").string())
                         : names.end();
  data = {content(chosen), name, data.chosen || names.size() > 1, content(nodes - names.begin())};
}

void decompress(Unpacked& data, const Packing& packing, std::string_view file, std::size_t limit) {
  if (packing.enable != nullptr) {
    ArchiveReader reader(data.bytes, packing, file);
    data.bytes = reader.next() ? reader.content(limit) : "";
  } else if (auto content = gunzip(data.bytes, file, limit)) {
    data.bytes = std::move(*content);
  } else {
    refuse_damaged(file, "gzip's checks fail");
  }
}

}  // namespace

Unpacked unpack(std::string bytes, const std::filesystem::path& file) {
  const std::string shown = file.string();
  const std::size_t limit =
      std::clamp(bytes.size() * unpacked_ratio_limit, unpacked_allowance, file_bytes_limit);
  Unpacked data{std::move(bytes), file};
  for (int layer = 0; const Packing* packing = find_packing(data.bytes); ++layer) {
    if (layer == layer_limit) {
      throw InputError(
          fmt::format("{}: it is packed more than {} times over; unpack it", shown, layer_limit));
    }
    (packing->has_members ? take_member : decompress)(data, *packing, shown, limit);
  }
  // By name alone, because a browser may unpack a file and leave its name.
  data.name = unpacked_name(data.name);
  return data;
}

std::filesystem::path unpacked_name(std::filesystem::path file) {
  for (const std::string_view extension : {".gz", ".bz2", ".xz", ".zst", ".zip", ".tgz", ".tar"}) {
    if (lower_case(file.extension().string()) == extension) file.replace_extension();
  }
  return file;
}

}  // namespace cnrg
