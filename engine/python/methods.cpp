// Learning, drawing and comparing single graphs.

#include "core/files.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "experiment/cost.hpp"
#include "method/compare.hpp"
#include "method/learn.hpp"
#include "metrics/sizes.hpp"
#include "python/graphs.hpp"
#include "run/memory_gate.hpp"
#include "run/resources.hpp"

namespace cnrg {
namespace {

/// The text of a partition that is in no file.
using PartitionText = std::optional<std::string>;

py::dict python_scores(const Scores& scores) {
  py::dict named;
  for (const Score& score : scores) named[python_text(score.name)] = score.value;
  return named;
}

std::optional<std::uint64_t> seed_in(const OptionWords& words) {
  return whole_option(words, "seed", 0, seed_limit);
}

/// `model` may be null for a grammar.
std::unique_ptr<Learnt> learn_from(Source source, Recipe recipe, const OptionWords& words,
                                   const PartitionText& partition, const ModelChoice* model,
                                   Errand& errand) {
  if (partition) {
    ClustererChoice choice = *recipe.own;
    errand.note("the partition", choice.adopt(*partition, source.labels));
    recipe.set_clusterer(std::move(choice));
  } else {
    errand.note(word_or(words, "partition"), recipe.read_partition(source.labels));
  }
  const auto repeat =
      static_cast<std::uint32_t>(whole_option(words, "repeat", 1, count_limit).value_or(1));
  return std::make_unique<Learnt>(std::move(source), recipe, seed_in(words).value_or(1), repeat,
                                  model, model == nullptr, errand.cancel());
}

py::tuple learn_grammar(const GraphInput& graph, const OptionWords& words,
                        const PartitionText& partition) {
  const Recipe recipe = Recipe::named(words);
  Errand errand(words);
  GrammarFile file;
  errand.attend([&] {
    const auto learnt =
        learn_from(graph.source(words, errand), recipe, words, partition, nullptr, errand);
    file = std::move(*learnt).grammar_file();
  });
  return py::make_tuple(std::move(file), errand.notes());
}

/// One call of `generate`, from its options to its samples.
class Drawing {
 public:
  Drawing(const OptionWords& words, const OptionWords& settings)
      : errand(words),
        model(choose_model(words.at("model"))),
        simple_(flag_option(words, "simple").value_or(true)),
        samples_(whole_option(words, "count", 1, count_limit).value_or(1)) {
    for (const auto& [option, value] : settings) model.set(option, value);
  }

  /// Throws `InputError` if a sample of a source of this size would not fit in memory.
  void expect(std::uint64_t nodes, std::uint64_t edges) {
    bytes_ = static_cast<std::uint64_t>(check_sample_fits(model, nodes, edges, usable_memory()));
  }

  void draw(const Sampler& sampler) {
    MemoryGate gate(usable_memory());
    parallel_for(samples_.size(), [&](std::size_t i) {
      const MemoryGate::Pass pass(gate, bytes_, errand.cancel());
      errand.cancel().check();
      samples_[i] = sampler.draw(static_cast<std::uint32_t>(i + 1));
      if (simple_) samples_[i].graph = samples_[i].graph.simplified();
    });
    for (const Sample& sample : samples_) errand.note(model.label, {sample.warning});
    labels_.assign(sampler.labels().begin(), sampler.labels().end());
  }

  py::tuple result() const {
    py::list samples;
    for (const Sample& sample : samples_) {
      py::dict info;
      if (sample.overlap) info["edge_overlap"] = *sample.overlap;
      samples.append(py::make_tuple(python_graph(sample.graph, labels_), info));
    }
    return py::make_tuple(samples, errand.notes());
  }

  Errand errand;
  ModelChoice model;

 private:
  bool simple_;
  std::uint64_t bytes_ = 0;
  std::vector<Sample> samples_;
  std::vector<std::string> labels_;
};

py::tuple generate_like(const GraphInput& graph, const OptionWords& words,
                        const PartitionText& partition, const OptionWords& settings) {
  Drawing drawing(words, settings);
  const ModelChoice& model = drawing.model;
  for (const std::string& key : recipe_keys()) {
    if (words.contains(key) && model.generator.fit != nullptr)
      throw InputError(key + " does not apply: " + model.label + " draws on no grammar");
  }
  const Recipe recipe = Recipe::named(words);
  drawing.errand.attend([&] {
    Source source = graph.source(words, drawing.errand);
    drawing.errand.note("", {ignoring_note(model.generator, model.label, source.graph, false)});
    drawing.expect(source.graph.simple().node_count(), source.graph.simple().edge_count());
    const auto learnt =
        learn_from(std::move(source), recipe, words, partition, &model, drawing.errand);
    drawing.draw(Sampler(*learnt, drawing.errand.cancel()));
  });
  return drawing.result();
}

py::tuple generate_from(const GrammarFile& file, const GraphInput* source, const OptionWords& words,
                        const OptionWords& settings) {
  Drawing drawing(words, settings);
  const auto load_source = [&](std::string_view option) {
    if (source != nullptr) return source->source(Component::all);
    throw InputError(std::string(option) +
                     " needs `source`: a grammar does not hold the graph's edges");
  };
  drawing.errand.attend([&] {
    drawing.expect(file.grammar.node_count(), file.grammar.edge_count());
    drawing.draw(
        Sampler(file, drawing.model, seed_in(words), load_source, drawing.errand.cancel()));
  });
  return drawing.result();
}

py::tuple compare_inputs(const GraphInput& first, const GraphInput& second,
                         const OptionWords& words) {
  std::vector<std::string> names(default_metrics.begin(), default_metrics.end());
  if (words.contains("metrics")) {
    const auto listed = split(words.at("metrics"), ',');
    names.assign(listed.begin(), words.at("metrics").empty() ? listed.begin() : listed.end());
  }
  const std::vector<const Metric*> chosen = choose_metrics(names);
  Settings given;
  if (words.contains("scale")) given.set(scale_option, words.at("scale"));
  const Terms terms{seed_in(words).value_or(1), given[scale_option],
                    flag_option(words, "same_nodes")};
  Errand errand(words);
  Scores scores;
  errand.attend([&] {
    Source source = first.source(words, errand);
    std::vector<std::string> ignored;
    for (const Metric* metric : chosen)
      ignored.push_back(ignoring_note(*metric, metric->name, source.graph, true));
    errand.note("", ignored);
    GraphInput other = second.as_sample_of(source.graph.kind());
    if (flag_option(words, "alike") == true) {
      const Source cut = other.source(words, errand);
      other.table = table_of(cut.graph, cut.labels);
    }
    errand.note(other.name, other.table.notes);
    scores = compare(std::move(source), first.name, other.table, other.name, chosen, terms,
                     errand.cancel());
  });
  for (const Score& score : scores)
    errand.note(std::string(score.name) + (score.value ? "" : " is undefined"),
                {std::string(score.reason)});
  return py::make_tuple(python_scores(scores), errand.notes());
}

GrammarFile load_grammar(const std::string& path) {
  GrammarFile file;
  Errand().attend([&] { file = parse_grammar_file(read_file(path), path); });
  return file;
}

void save_grammar(const GrammarFile& file, const std::string& path) {
  Errand().attend([&] { write_file(path, format_grammar_file(file)); });
}

}  // namespace

void bind_methods(py::module_& module) {
  py::class_<GrammarFile>(module, "Grammar")
      .def("save", save_grammar)
      .def("scores",
           [](const GrammarFile& file) { return python_scores(grammar_scores(file.grammar)); });
  module.def("recipe_keys", recipe_keys)
      .def("load_grammar", load_grammar)
      .def("learn", learn_grammar)
      .def("generate", generate_like)
      .def("generate_from", generate_from)
      .def("compare", compare_inputs);
}

}  // namespace cnrg
