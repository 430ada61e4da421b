#include "method/perform.hpp"

#include "grammar/fill.hpp"
#include "metrics/sizes.hpp"

namespace cnrg {
namespace {

constexpr Statistic<Targets> node_targets{"targets",
                                          [](const Profile& graph, const Cancel& cancel) {
                                            return measure_targets(graph.network(), cancel);
                                          }};

Scores summary_scores(const SummarySize& size) {
  return {{"model_bits", size.model_bits},
          size.graph_bits > 0 ? Score{"size_ratio", size.model_bits / size.graph_bits}
                              : Score{"size_ratio", {}, "the graph takes no bits in this code"}};
}

/// The sample is learnt from whole, so that a model which keeps the nodes goes on keeping them.
std::shared_ptr<const Profile> basis_from(const Network& sample) {
  if (sample.simple().edge_count() == 0)
    throw std::runtime_error("the last generation has no edges to learn from");
  return std::make_shared<const Profile>(sample.simplified());
}

void keep_sample(Product& product, const Step& step, Sample sample) {
  product.scores = graph_scores(sample.graph);
  product.scores.push_back({"model_bits", sample.model_bits,
                            sample.model_bits ? "" : "an outside program's model is not seen"});
  if (step.model->generator.nodes == Nodes::hidden) {
    if (step.generation > 1) sample.overlap.reset();  // it is with the last generation
    product.scores.push_back({"edge_overlap", sample.overlap,
                              sample.overlap ? "" : "the nodes do not correspond to the source's"});
  }
  product.note = std::move(sample.note);
  product.warning = std::move(sample.warning);
  product.keep(step, std::move(sample.graph));
}

}  // namespace

void Product::keep(const Step& step, Network sample) {
  comparison.emplace(step.source->profile, graph.emplace(std::move(sample)),
                     step.model->keeps_nodes(), step.model->scale());
}

Scores score(const Step& step, const Product& product, const Metric& metric, const Cancel& cancel) {
  check_size_limit(metric, "this sample", product.graph->graph().node_count());
  return metric.score(*product.comparison, step.seed, cancel);
}

Fitted fitted_from(const Step& step, const Product& input, const Cancel& cancel) {
  const Profile* source = &input.learnt_from(step);
  return {input.grammar ? &*input.grammar : nullptr, input.fit ? &*input.fit : nullptr,
          [source, cancel]() -> const Targets& { return source->get(node_targets, cancel); },
          &source->network()};
}

Sample draw(const Step& step, const Fitted& fitted, const Cancel& cancel) {
  return step.model->generator.draw(fitted, step.model->settings, seed_of(step.key), cancel);
}

std::shared_ptr<Product> perform(const Step& step, const Product* input, const Cancel& cancel) {
  auto product = std::make_shared<Product>();
  if (input != nullptr)
    product->basis = input->graph ? basis_from(input->graph->network()) : input->basis;
  const Network& network = product->learnt_from(step).network();
  const Graph& graph = network.simple();
  const std::uint64_t seed = seed_of(step.key);
  if (step.stage == Stage::cluster) {
    product->extractor.emplace(graph, step.recipe.cluster(graph, seed, cancel));
  } else if (step.stage == Stage::extract) {
    product->scores = grammar_scores(product->grammar.emplace(
        typed_grammar(step.recipe.extract(*input->extractor, seed, cancel), network)));
  } else if (step.stage == Stage::fit) {
    product->fit = step.model->generator.fit(network, step.model->settings, seed, cancel);
  } else if (step.stage == Stage::summarize) {
    product->scores = summary_scores(step.summarizer->summarize(graph, seed, cancel));
  } else {
    keep_sample(*product, step, draw(step, fitted_from(step, *input, cancel), cancel));
  }
  return product;
}

}  // namespace cnrg
