#pragma once

// What the words in a header say about its columns.

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>

namespace cnrg {

/// Where an edge's two ends stand in a row, from 0.
using EndColumns = std::array<std::size_t, 2>;

/// The columns that are named like source and target, as `From`, `src_id` and `node2` are.
std::optional<EndColumns> named_ends(std::span<const std::string> names);

/// Whether two names are one word told apart by a mark, as `gene_a` and `gene_b` are.
bool are_twin_names(const std::string& first, const std::string& second);

/// The first two columns with such names.
std::optional<EndColumns> twin_columns(std::span<const std::string> names);

/// Whether they name two kinds of thing, as `user_id` and `item_id` do.
bool are_two_kinds(const std::string& first, const std::string& second);

/// Whether it has a word like `id` or `source`.
bool is_key_name(const std::string& name);

bool is_weight_name(const std::string& name);

/// Whether it is a usual name for something that an edge carries, such as a weight or a time.
bool is_attribute_name(const std::string& name);

/// The columns that the user chose, by number or from among `names`.
std::optional<EndColumns> chosen_ends(std::span<const std::string> names,
                                      std::span<const std::string> chosen);

}  // namespace cnrg
