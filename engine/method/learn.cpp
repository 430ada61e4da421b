#include "method/learn.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/stopwatch.hpp"

namespace cnrg {
namespace {

Recipe recipe_to_repeat(const Origin& origin) {
  try {
    return Recipe::of(origin);
  } catch (const InputError& error) {
    throw InputError(fmt::format(
        "a later generation is learnt as this grammar was, and its file does not tell how: {}",
        error.what()));
  }
}

}  // namespace

Learnt::Learnt(Source source, const Recipe& recipe, std::uint64_t seed, std::uint32_t repeat,
               const ModelChoice* model, bool for_file, const Cancel& cancel)
    : source_(std::move(source.graph)),
      labels_(std::move(source.labels)),
      step_{.source = &source_, .seed = seed, .repeat = repeat, .recipe = recipe, .model = model} {
  // The targets start with the clustering: beside the extraction, they would raise the peak memory.
  parallel_for(for_file ? 2 : 1, [&](std::size_t task) {
    if (task == 1) {
      targets_ = measure_targets(network(), cancel);
      return;
    }
    for (const Stage stage : learning_stages(model)) {
      const Stopwatch clock;
      step_.advance(stage);
      product_ = perform(step_, product_.get(), cancel);
      seconds_[index_of(stage)] = clock.seconds();
    }
  });
}

GrammarFile Learnt::grammar_file() && {
  return {step_.recipe.origin(step_.key, step_.seed, step_.repeat), std::move(*product_->grammar),
          std::move(labels_), std::move(targets_).value()};
}

Sampler::Sampler(const Learnt& learnt, const Cancel& cancel)
    : cancel_(cancel),
      step_(learnt.step()),
      fitted_(fitted_from(step_, learnt.product(), cancel)),
      labels_(learnt.labels()) {}

Sampler::Sampler(const GrammarFile& file, const ModelChoice& model,
                 std::optional<std::uint64_t> seed,
                 const std::function<Source(std::string_view option)>& load_source, Cancel cancel)
    : cancel_(std::move(cancel)),
      step_{.seed = seed.value_or(file.origin.seed),
            .repeat = file.origin.repeat,
            .key = file.origin.key,
            .model = &model},
      fitted_{.grammar = &file.grammar,
              .targets = [&file]() -> const Targets& { return file.targets; }},
      labels_(file.labels) {
  if (model.generator.fit != nullptr)
    throw InputError(fmt::format("{} draws on no grammar; give it the graph itself", model.label));
  if (model.generation() > 1) step_.recipe = recipe_to_repeat(file.origin);
  if (model.option_needing_source().empty()) return;
  const Source source = load_source(model.option_needing_source());
  source_ = Multigraph(align_by_label(source.graph.simple(), source.labels, file.labels));
  const Targets found = measure_targets(source_, cancel_);
  if (source_.simple().edge_count() != file.grammar.edge_count() ||
      found.triangles != file.targets.triangles ||
      found.neighbor_degrees != file.targets.neighbor_degrees || found.quads != file.targets.quads)
    throw InputError("the source is not the graph that this grammar was learnt from");
  fitted_.source = &source_;
}

Sample Sampler::draw(std::uint32_t sample) const {
  Step step = step_;
  step.sample = sample;
  step.advance(Stage::generate);
  Sample drawn = cnrg::draw(step, fitted_, cancel_);
  while (step.generation < step.model->generation()) {
    auto product = std::make_shared<Product>();
    product->graph.emplace(std::move(drawn.graph));
    step.next_generation();
    for (const Stage stage : learning_stages(step.model)) {
      step.advance(stage);
      product = perform(step, product.get(), cancel_);
    }
    step.advance(Stage::generate);
    drawn = cnrg::draw(step, fitted_from(step, *product, cancel_), cancel_);
    drawn.overlap.reset();  // it is with the last generation
  }
  return drawn;
}

}  // namespace cnrg
