#pragma once

#include <filesystem>
#include <string>

namespace cnrg {

struct Unpacked {
  std::string bytes;
  /// The name without the compression's extension, or the member's name.
  std::filesystem::path name;
  /// Whether it was chosen from among several members.
  bool chosen = false;
  /// The member `nodes.csv`, if it stands beside a chosen `edges.csv`.
  std::string node_list{};
};

/// Takes off any gzip, bzip2, xz, zstd, zip and tar layers, going by content; other bytes pass
/// through. Throws `InputError` if they are damaged, or if no one member stands out as the graph.
Unpacked unpack(std::string bytes, const std::filesystem::path& file);

/// `a.csv` for `a.csv.gz`.
std::filesystem::path unpacked_name(std::filesystem::path file);

}  // namespace cnrg
