#pragma once

// Every decoder throws `DamagedBlob` for anything that its encoder could not have written.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cluster/dendrogram.hpp"
#include "grammar/grammar.hpp"
#include "models/generator.hpp"
#include "store/blob.hpp"

namespace cnrg {

std::string encode_graph(const Multigraph& graph);
Multigraph decode_graph(std::string_view blob);

std::string encode_labels(std::span<const std::string> labels);
std::vector<std::string> decode_labels(std::string_view blob);

std::string encode_dendrogram(const Dendrogram& tree);
Dendrogram decode_dendrogram(std::string_view blob);

std::string encode_grammar(const Grammar& grammar);
Grammar decode_grammar(std::string_view blob);

std::string encode_fit(const Fit& fit);
Fit decode_fit(std::string_view blob);

/// Decodes a blob as the kind that it says it is, and discards the result.
void check_blob(std::string_view blob);

}  // namespace cnrg
