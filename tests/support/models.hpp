#pragma once

#include <algorithm>
#include <map>
#include <string>

#include "core/names.hpp"
#include "models/generator.hpp"

namespace cnrg::testing {

using OptionTexts = std::map<std::string, std::string>;

inline Settings settings_of(std::string_view model, const OptionTexts& options) {
  Settings settings;
  for (const auto& [name, text] : options)
    settings.set(find_named(find_generator(model).options, "option", name), text);
  return settings;
}

inline Fit fit_of(std::string_view model, const Graph& source, const OptionTexts& options = {}) {
  return find_generator(model).fit(Multigraph(source), settings_of(model, options), 1, {});
}

inline Multigraph draw_of(std::string_view model, const Fit& fit, std::uint64_t seed) {
  const Network plain;
  return find_generator(model).draw({.fit = &fit, .source = &plain}, {}, seed, {}).graph;
}

/// Fits a rival and draws from it.
inline Sample rival_sample(std::string_view model, const Network& source, std::uint64_t seed,
                           const OptionTexts& options = {}) {
  const Settings settings = settings_of(model, options);
  const Fit fit = find_generator(model).fit(source, settings, 1, {});
  return find_generator(model).draw({.fit = &fit, .source = &source}, settings, seed, {});
}

inline Sample rival_sample(std::string_view model, const Graph& source, std::uint64_t seed,
                           const OptionTexts& options = {}) {
  return rival_sample(model, Multigraph(source), seed, options);
}

/// From any model, with a small effort.
inline Sample any_sample(std::string_view model, const Network& source, const Grammar& grammar,
                         std::uint64_t seed, OptionTexts options = {}) {
  const Generator& generator = find_generator(model);
  if (generator.fit != nullptr) return rival_sample(model, source, seed, options);
  if (std::ranges::count(generator.options, "effort", &Option::name) > 0)
    options.insert({"effort", "0.002"});
  const Targets targets = measure_targets(source);
  return generator.draw({&grammar, nullptr, [&]() -> const Targets& { return targets; }, &source},
                        settings_of(model, options), seed, {});
}

inline Sample sample_of(std::string_view model, const Grammar& grammar, std::uint64_t seed) {
  return find_generator(model).draw({&grammar}, {}, seed, {});
}

}  // namespace cnrg::testing
