#pragma once

// The choices that go into a grammar. One row drives the spec and its schema, exclusions, the
// flags of `extract`, summaries and the report.

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "grammar/extract.hpp"
#include "grammar/grammar_file.hpp"
#include "method/clusterer_choice.hpp"

namespace cnrg {

enum class Stage : std::uint8_t { cluster, extract, fit, summarize, generate, score };

inline constexpr std::array<std::string_view, 6> stage_names{"cluster",   "extract",  "fit",
                                                             "summarize", "generate", "score"};
inline constexpr std::size_t stage_count = stage_names.size();

inline std::size_t index_of(Stage stage) { return static_cast<std::size_t>(stage); }
inline std::string_view stage_name(Stage stage) { return stage_names[index_of(stage)]; }

inline constexpr std::int64_t count_limit = 1'000'000;  // of repeats, samples and μ
inline constexpr std::int64_t seed_limit = std::numeric_limits<std::int64_t>::max();
inline constexpr std::int64_t thread_limit = 4096;

// Each reads the value of the option `name`, and throws `InputError` if it does not suit.
std::int64_t checked_integer(std::string_view name, std::string_view word, std::int64_t least,
                             std::int64_t most);
bool checked_flag(std::string_view name, std::string_view word);

/// A value on an axis: the number itself, or a name's place from 1. It is 0 where the axis does
/// not apply.
using Level = std::uint32_t;

struct Axis {
  std::string_view column;
  std::string_view spec_key;
  std::string_view summary;
  /// The first job that it bears on.
  Stage stage;
  std::string_view fallback;
  /// Empty for whole numbers from `least` to `count_limit`.
  std::vector<std::string> names{};
  /// Stands before a value in prose, where the value alone would say too little.
  std::string_view prefix{};
  Level least = 1;

  bool is_number() const { return names.empty(); }
  /// Throws `InputError`, with a suggestion.
  Level parse(std::string_view word) const;
  /// Empty for 0.
  std::string text(Level level) const;
};

inline constexpr std::size_t axis_count = 4;
const std::array<Axis, axis_count>& axes();

/// Null if the column is no axis.
const Axis* find_axis(std::string_view column);
inline std::size_t index_of(const Axis& axis) { return &axis - axes().data(); }

/// What tells an experiment's jobs apart, in the order of the views: the dataset, the axes, the
/// repeat, the model and the sample.
const std::vector<std::string>& cell_columns();
bool holds_numbers(std::string_view column);

/// The words that choose a grammar: the axes' columns, `resolution` and `partition`.
std::vector<std::string> recipe_keys();

/// A level on each axis.
struct Recipe {
  std::array<Level, axis_count> levels{};
  /// In place of the first level, where the clusterer is more than a name.
  std::shared_ptr<const ClustererChoice> own{};

  /// From words for some of `recipe_keys()`; the others take their defaults. Throws `InputError`.
  static Recipe named(const std::map<std::string, std::string>& words);

  static Recipe of(const Origin& origin);

  void set_clusterer(ClustererChoice choice);

  /// Reads the clusterer's partition file, if it has one, for a graph with these labels.
  /// `{dataset}` in its path stands for `dataset`. Gives notes, and throws `InputError`.
  std::vector<std::string> read_partition(std::span<const std::string> labels,
                                          std::string_view dataset = "{dataset}");

  /// As the results show it; empty where the axis does not apply.
  std::string text(const Axis& axis) const;

  const Clusterer& clusterer() const { return own ? own->clusterer : clusterers()[levels[0] - 1]; }
  const Policy& policy() const { return policies()[levels[1] - 1]; }

  /// Adds the levels that apply, from the axis `first` on.
  void add_to(KeyBuilder& key, std::size_t first = 0) const;

  Dendrogram cluster(const Graph& graph, std::uint64_t seed, const Cancel& cancel) const;
  Grammar extract(const Extractor& extractor, std::uint64_t seed, const Cancel& cancel) const;
  Origin origin(const Key& key, std::uint64_t seed, std::uint32_t repeat) const;
};

}  // namespace cnrg
