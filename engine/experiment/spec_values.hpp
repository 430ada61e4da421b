#pragma once

// Readers for the spec's compound values. Each fails at the line of the fault.

#include "experiment/spec.hpp"
#include "experiment/yaml.hpp"

namespace cnrg {

inline constexpr std::size_t list_limit = 10'000;

/// The error for a list past `list_limit`.
std::string too_long(std::string_view what);

/// What a pattern is matched against when it matches no file.
using LostFiles = std::function<std::vector<std::filesystem::path>()>;

/// A catalog name, a file, a pattern of files, or a mapping. Paths are relative to `folder`.
std::vector<DatasetSpec> read_dataset_specs(const Yaml& value, const std::filesystem::path& folder,
                                            const LostFiles& lost);

/// A name, or a mapping with a label, options and perhaps a command, which runs in `folder`. There
/// is one model for each combination of the options' listed values, as in `cnrg_fresh[scale=2]`.
std::vector<ModelChoice> read_model_choices(const Yaml& value, const std::filesystem::path& folder);

/// Likewise, or a mapping with a label and a partition file.
std::vector<ClustererChoice> read_clusterer_choices(const Yaml& value,
                                                    const std::filesystem::path& folder);

/// A mapping with a label and a command.
std::shared_ptr<const OutsideMetric> read_outside_metric(const Yaml& value,
                                                         const std::filesystem::path& folder);

/// A name that results will show, which must fit on a line.
const std::string& read_label(const Yaml& value, std::string_view what);

/// A number, a range such as `2..10`, or a list of those; sorted and distinct.
std::vector<std::uint32_t> read_numbers(const Yaml& value, std::string_view what,
                                        std::int64_t least, std::int64_t most);

/// Datasets and models are checked against those that the spec has.
Exclusion read_exclusion(const Yaml& value, const Spec& spec);

Limits read_limits(const Yaml& value);

}  // namespace cnrg
