#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"
#include "grammar/targets.hpp"

namespace cnrg {

/// Only a grammar with direction, sides, classes or weights needs the newest, and all others are
/// written as version 1.
inline constexpr int grammar_file_version = 2;

/// How a grammar was made.
struct Origin {
  /// The extraction job's. Samples take their seeds from it, here as in an experiment.
  Key key;
  std::string clusterer;
  std::string policy;
  std::uint32_t mu = 0;
  std::string oversize;
  std::uint64_t seed = 0;
  std::uint32_t repeat = 0;

  bool operator==(const Origin&) const = default;
};

/// All that any model needs to generate. docs/grammar-files.md describes the JSON.
struct GrammarFile {
  Origin origin;
  Grammar grammar;
  std::vector<std::string> labels;  // by source node
  Targets targets;

  bool operator==(const GrammarFile&) const = default;
};

/// One rule a line, so that it can be read and compared.
std::string format_grammar_file(const GrammarFile& file);

/// Checks everything. Throws `InputError`, naming `path` and the fault.
GrammarFile parse_grammar_file(std::string_view text, std::string_view path);

}  // namespace cnrg
