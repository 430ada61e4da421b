#include "method/step.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"

namespace cnrg {

Key labels_key(std::span<const std::string> labels) {
  KeyBuilder key;
  key.add("labels").add(join(labels, "\n"));
  // A label may hold a line break itself.
  for (std::size_t v = 0; v < labels.size(); ++v) {
    if (labels[v].find('\n') != std::string::npos) key.add(v).add(labels[v].size());
  }
  return key.key();
}

std::string ignoring_note(const About& algorithm, std::string_view label, const Network& source,
                          bool is_metric) {
  const Features ignored = source.kind().features() & ~algorithm.keeps;
  if (ignored == 0 || (is_metric && algorithm.keeps != 0)) return "";
  return std::string(label) + " ignores " + feature_names(ignored);
}

std::vector<Stage> learning_stages(const ModelChoice* model) {
  if (model != nullptr && model->generator.fit != nullptr) return {Stage::fit};
  return {Stage::cluster, Stage::extract};
}

const About& Step::algorithm() const {
  if (stage == Stage::cluster) return recipe.clusterer();
  if (stage == Stage::extract) return recipe.policy();
  if (stage == Stage::summarize) return *summarizer;
  return model->generator;
}

void Step::advance(Stage next) {
  // Released keys are built just so; tests/golden holds them to it.
  static constexpr std::array<std::string_view, 5> products{"dendrogram", "grammar", "fit",
                                                            "summary", "graph"};
  stage = next;
  parent = key;
  const auto revision = static_cast<std::uint64_t>(algorithm().revision);
  KeyBuilder builder;
  builder.add(parent).add(products[index_of(stage)]);
  if (stage == Stage::fit || stage == Stage::generate) {
    const int of_options =
        stage == Stage::fit ? 0 : model->settings.revision(model->generator.options);
    model->add_to(builder.add(revision + of_options), stage == Stage::fit);
  } else {
    builder.add(algorithm().name).add(revision);
  }
  if (stage == Stage::cluster && recipe.own) {
    if (generation > 1 && !recipe.own->partition.empty())
      throw InputError(
          fmt::format("the partition {} is of the source's nodes, and cannot cluster a later "
                      "generation; use another clusterer there",
                      in_quotes(recipe.own->label)));
    recipe.own->add_to(builder);
  }
  if (stage == Stage::extract) {
    recipe.add_to(builder.add(std::uint64_t{extraction_revision}), 2);
  } else {
    builder.add(seed).add(stage == Stage::generate ? sample : repeat);
  }
  key = builder.key();
}

}  // namespace cnrg
