#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace cnrg {

/// The bytes of a file or pipe. Throws `InputError` with the system's reason.
std::string read_file(const std::filesystem::path& path);

/// Throws `InputError` if the file is a database or a database's log: nights of work, which no
/// output may replace.
void check_not_database(const std::filesystem::path& path);

/// Writes a file so that it appears whole or not at all, making its folder if need be. It never
/// replaces a database.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Makes the folder that `path` is to lie in.
void make_parent_folder(const std::filesystem::path& path);

/// The system's words for the current `errno`.
std::string system_reason();

}  // namespace cnrg
