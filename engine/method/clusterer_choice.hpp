#pragma once

#include <filesystem>
#include <optional>

#include "cluster/clusterer.hpp"
#include "io/node_groups.hpp"

namespace cnrg {

/// A clusterer with its options, a partition file or a program, under the name that results give
/// it.
struct ClustererChoice {
  using Build = Dendrogram(const Graph& graph, std::uint64_t seed, const Cancel& cancel);

  std::string label;
  Clusterer clusterer;
  Settings settings{};
  std::vector<std::string> command{};
  std::filesystem::path partition{};
  /// For a program, or a file once it is read: what takes the place of the clusterer's steps, and a
  /// key of all that decides its result.
  std::function<Build> build{};
  std::optional<Key> content{};

  /// Throws `InputError` for an option that it does not have, or a value that is not allowed.
  void set(std::string_view option, std::string_view value);

  /// Takes the dendrogram from the partition file's bytes, and gives the reader's notes.
  std::vector<std::string> adopt(std::string bytes, std::span<const std::string> labels);

  /// Adds what tells it from the clusterer of its name; nothing if it is just that.
  void add_to(KeyBuilder& key) const;

  bool operator==(const ClustererChoice& other) const;
};

/// By a name, or by the label that shows its options, as in `leiden[resolution=2]`.
/// Throws `InputError`, with a suggestion.
ClustererChoice choose_clusterer(std::string_view word);

/// That label.
std::string telling_label(const ClustererChoice& choice);

/// The file is not read yet.
ClustererChoice partition_clusterer(std::string label, std::filesystem::path file);

/// A group with only one member gives way to it.
Dendrogram dendrogram_of(const NodeGroups& groups);

}  // namespace cnrg
