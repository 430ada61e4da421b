#include "core/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "core/error.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

bool write_all(const File& file, std::string_view bytes) {
  return file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
         std::fflush(file.get()) == 0;
}

[[noreturn]] void fail(const fs::path& path, std::string_view verb, std::string_view reason) {
  throw InputError(fmt::format("{}: cannot {}: {}", path.string(), verb, reason));
}

}  // namespace

std::string system_reason() { return std::generic_category().message(errno); }

std::string read_file(const fs::path& path) {
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) fail(path, "read", system_reason());
  std::string bytes;
  std::error_code error;
  if (const auto size = fs::file_size(path, error); !error) bytes.reserve(size);
  std::array<char, 1 << 16> block{};
  while (const std::size_t got = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), got);
  }
  if (std::ferror(file.get()) != 0) fail(path, "read", system_reason());
  return bytes;
}

void make_parent_folder(const fs::path& path) {
  std::error_code error;
  if (path.has_parent_path()) fs::create_directories(path.parent_path(), error);
  if (error) fail(path.parent_path(), "make this folder", error.message());
}

void check_not_database(const fs::path& path) {
  const std::string name = path.string();
  for (const std::string_view log : {"", "-wal", "-shm", "-journal"}) {
    const std::string database = name.substr(0, name.ends_with(log) ? name.size() - log.size() : 0);
    if (std::error_code error; !fs::is_regular_file(database, error)) continue;
    const File file(std::fopen(database.c_str(), "rb"));
    std::array<char, 16> header{};
    if (file && std::fread(header.data(), 1, header.size(), file.get()) == header.size() &&
        std::string_view(header.data(), 15) == "SQLite format 3") {
      throw InputError(
          fmt::format("{}: this is {}a database, and was left as it is; write to another file",
                      name, log.empty() ? "" : "part of "));
    }
  }
}

void write_file(const fs::path& path, std::string_view bytes) {
  check_not_database(path);
  std::error_code error;
  // A rename would replace a device, a pipe or a link, where the user means to write through it.
  const bool stream =
      path.string().starts_with("/dev/std") || path.string().starts_with("/dev/fd/");
  if (stream || (fs::exists(path, error) && !fs::is_regular_file(path, error))) {
    const File device(std::fopen(path.c_str(), "ab"));
    if (!write_all(device, bytes)) fail(path, "write", system_reason());
    return;
  }
  const fs::path target = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
  make_parent_folder(target);
  const std::string draft = fmt::format("{}.{}.part", target.string(), getpid());
  const File file(std::fopen(draft.c_str(), "wb"));
  if (!write_all(file, bytes) || fsync(fileno(file.get())) != 0 ||
      std::rename(draft.c_str(), target.c_str()) != 0) {
    const std::string reason = system_reason();
    fs::remove(draft, error);
    fail(path, "write", reason);
  }
}

}  // namespace cnrg
