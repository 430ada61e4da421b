#include "method/outside_metric.hpp"

#include <fmt/format.h>

#include <functional>
#include <nlohmann/json.hpp>

#include "core/files.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "io/edge_list.hpp"
#include "io/encoding.hpp"

namespace cnrg {
namespace {

/// The object that ends the output, so that a library's chatter may come before it. A number that
/// is all the output counts as one with the key `label`. Empty if there is neither.
nlohmann::json printed_object(std::string output, const std::string& label) {
  // Python prints an undefined number so, though JSON has no such word.
  replace_all(output, ": NaN", ": null");
  replace_all(output, ":NaN", ":null");
  if (lower_case(trim(output)) == "nan") return {{label, nullptr}};
  if (const auto number = parse_number(trim(output))) return {{label, *number}};
  const std::size_t last = output.rfind("\n{");
  auto object =
      nlohmann::json::parse(output.substr(last == std::string::npos ? 0 : last), nullptr, false);
  return object.is_object() ? object : nlohmann::json::object();
}

}  // namespace

OutsideMetric::OutsideMetric(std::string label, Program program)
    : Metric{{}, {}, {}}, label_(std::move(label)), program_(std::move(program)) {
  const std::string plain = plain_name(label_);
  if (find_output(plain) != nullptr || std::ranges::count(metrics(), plain, &Metric::name) > 0)
    throw InputError(in_quotes(label_) + " is a built-in metric; choose another `label`");
  if (label_.find_first_of(".,@") != std::string::npos)
    throw InputError("a metric's label must not have a full stop, a comma or @");
  program_.check_marks("{source}", "{sample}",
                       "the file with the graph that the command is to score");
  name = label_;
  summary = "an outside program";
  revision = static_cast<int>(program_.key().key().low >> 33);
  cost = 20;
  score = std::bind_front(&OutsideMetric::measure, this);
}

std::string_view OutsideMetric::name_for(const std::string& key) {
  const std::lock_guard lock(mutex_);
  return *names_.insert(key == label_ ? key : label_ + '.' + key).first;
}

Scores OutsideMetric::measure(const Comparison& graphs, std::uint64_t seed, const Cancel& cancel) {
  const ScratchFolder scratch;
  const std::string source = scratch.file("source.txt");
  const std::string sample = scratch.file("sample.txt");
  write_file(source, format_edge_list(Multigraph(graphs.source.graph())));
  write_file(sample, format_edge_list(Multigraph(graphs.other.graph())));
  const std::string output =
      program_.run({{"{source}", source}, {"{sample}", sample}}, mix(seed, 0), cancel);

  const nlohmann::json object = printed_object(output, label_);
  const std::string& program = program_.words[0];
  if (object.empty()) {
    throw std::runtime_error(fmt::format(
        R"({} printed no number, but {}; it must end with a JSON object such as {{"score": 0.5}})",
        program, trim(output).empty() ? "nothing" : in_quotes(split(trim(output), '\n').back())));
  }
  Scores scores;
  for (const auto& item : object.items()) {
    if (item.key().empty() || printable(item.key()) != item.key())
      throw std::runtime_error(fmt::format("{} printed the key {}, which cannot name a metric",
                                           program, in_quotes(item.key())));
    if (item.value().is_null()) {
      scores.push_back({name_for(item.key()), {}, "the program gave no value"});
    } else if (item.value().is_number()) {
      scores.push_back({name_for(item.key()), item.value().get<double>()});
    } else {
      throw std::runtime_error(fmt::format("{} printed no number for {}, but a JSON {}", program,
                                           in_quotes(item.key()), item.value().type_name()));
    }
  }
  return scores;
}

}  // namespace cnrg
