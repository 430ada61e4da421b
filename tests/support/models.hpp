#pragma once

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
  return find_generator(model).fit(source, settings_of(model, options), 1, {});
}

inline Multigraph draw_of(std::string_view model, const Fit& fit, std::uint64_t seed) {
  return find_generator(model).draw({.fit = &fit}, {}, seed, {}).graph;
}

/// Fits a rival and draws from it.
inline Sample rival_sample(std::string_view model, const Graph& source, std::uint64_t seed,
                           const OptionTexts& options = {}) {
  const Fit fit = fit_of(model, source, options);
  return find_generator(model).draw({.fit = &fit, .source = &source}, settings_of(model, options),
                                    seed, {});
}

inline Sample sample_of(std::string_view model, const Grammar& grammar, std::uint64_t seed) {
  return find_generator(model).draw({&grammar}, {}, seed, {});
}

}  // namespace cnrg::testing
