#pragma once

// From one graph to its grammar, and from either to samples, with the keys and so the seeds that
// an experiment would have.

#include "io/source.hpp"
#include "method/perform.hpp"

namespace cnrg {

/// A graph with a grammar, or with a rival's fit.
class Learnt {
 public:
  /// `model` may be null for a grammar, and must outlive this. If a `grammar_file` is to come, an
  /// idle thread measures its targets meanwhile.
  Learnt(Source source, const Recipe& recipe, std::uint64_t seed, std::uint32_t repeat,
         const ModelChoice* model, bool for_file, const Cancel& cancel = {});
  Learnt(const Learnt&) = delete;

  const Network& network() const { return source_.network(); }
  const std::vector<std::string>& labels() const { return labels_; }
  const Step& step() const { return step_; }
  const Product& product() const { return *product_; }
  double seconds(Stage stage) const { return seconds_[index_of(stage)]; }

  /// Only if it was made `for_file`.
  GrammarFile grammar_file() &&;

 private:
  SourceGraph source_;
  std::vector<std::string> labels_;
  Step step_;
  std::shared_ptr<Product> product_;
  std::optional<Targets> targets_;
  std::array<double, stage_count> seconds_{};
};

/// Draws one model's samples. What it is made from must outlive it. Threads may share it.
class Sampler {
 public:
  explicit Sampler(const Learnt& learnt, const Cancel& cancel = {});

  /// `load_source` is called, with the name of the option that asks for it, if the model needs the
  /// graph that the grammar was learnt from. Throws `InputError` if it gives another, or if the
  /// model draws on no grammar.
  Sampler(const GrammarFile& file, const ModelChoice& model, std::optional<std::uint64_t> seed,
          const std::function<Source(std::string_view option)>& load_source, Cancel cancel = {});
  Sampler(const Sampler&) = delete;

  /// From 1.
  Sample draw(std::uint32_t sample) const;

  /// Of a sample's nodes. Empty unless they are the source's.
  std::span<const std::string> labels() const {
    return step_.model->keeps_nodes() ? labels_ : labels_.first(0);
  }

 private:
  Cancel cancel_;
  Step step_;
  Fitted fitted_;
  std::span<const std::string> labels_;
  Network source_;
};

}  // namespace cnrg
