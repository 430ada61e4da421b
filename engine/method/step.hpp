#pragma once

// A job's key hashes all that determines its result: its parent's key, its parameters, the seed
// and the algorithm's revision. Its random seed comes from its key. So results do not depend on
// threads, order or shards, and a changed input or algorithm never meets old rows.

#include "method/axes.hpp"
#include "method/model_choice.hpp"
#include "metrics/metric.hpp"
#include "models/summarizers/summarizer.hpp"

namespace cnrg {

/// A key's short form, as the database shows it. It has 53 bits, so it survives pandas and R,
/// which hold a column that has NULLs as doubles.
using Id = std::int64_t;

inline Id id_of(const Key& key) { return static_cast<Id>(key.high >> 11); }
inline std::uint64_t seed_of(const Key& key) { return key.low; }

Key labels_key(std::span<const std::string> labels);

/// A graph that models are fitted to. Datasets with the same content share one, and so share all
/// their jobs.
struct SourceGraph {
  explicit SourceGraph(Network content) : key(content_key(content)), profile(std::move(content)) {}

  const Network& network() const { return profile.network(); }
  const Graph& graph() const { return profile.graph(); }

  Key key;
  Profile profile;
};

/// One job on the way from a source to a sample. What does not apply is null or 0.
struct Step {
  const SourceGraph* source = nullptr;
  std::uint64_t seed = 0;
  std::uint32_t repeat = 0;
  Key key = source != nullptr ? source->key : Key();
  /// The key of the job whose result this one starts from; the source's at the root.
  Key parent{};
  Stage stage = Stage::cluster;
  Recipe recipe{};
  const ModelChoice* model = nullptr;
  const Summarizer* summarizer = nullptr;
  std::uint32_t sample = 0;
  std::uint32_t generation = 1;
  /// The key of the graph that this generation is learnt from: the source, or the last sample.
  Key basis = key;

  /// Takes this step's sample as the graph to learn from. The learning stages come next.
  void next_generation() {
    ++generation;
    basis = key;
  }

  /// Becomes the job of that stage that starts from this one. Set its parameters first.
  void advance(Stage next);

  /// The clusterer, policy, generator or summarizer that does it.
  const About& algorithm() const;
};

/// "gcd ignores direction", if the source has what the algorithm does not keep. A metric of one
/// such thing is not expected to see the others.
std::string ignoring_note(const About& algorithm, std::string_view label, const Network& source,
                          bool is_metric);

/// The jobs between a graph and the model's samples; without a model, those that make a grammar.
std::vector<Stage> learning_stages(const ModelChoice* model);

}  // namespace cnrg
