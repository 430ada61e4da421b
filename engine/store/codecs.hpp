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

std::string encode_graph(const Network& graph);
Network decode_graph(std::string_view blob);

std::string encode_labels(std::span<const std::string> labels);
std::vector<std::string> decode_labels(std::string_view blob);

std::string encode_dendrogram(const Dendrogram& tree);
Dendrogram decode_dendrogram(std::string_view blob);

/// Only what the graph and dendrogram that it was extracted from do not tell.
std::string encode_grammar(const Grammar& grammar, const Dendrogram& tree);
Grammar decode_grammar(std::string_view blob, const Dendrogram& tree, const Network& graph);

/// From a blob of format 1, which needs nothing else.
Grammar decode_spelt_grammar(std::string_view blob);

/// Both kinds of grammar hold this. It is read after the rules, and sets their frequencies.
void write_derivation(BlobWriter& blob, const Grammar& grammar);
void read_derivation(BlobReader& blob, Grammar& grammar);

std::string encode_fit(const Fit& fit);
Fit decode_fit(std::string_view blob);

/// Decodes a blob that stands alone as the kind that it says it is, and discards the result.
void check_blob(std::string_view blob);

}  // namespace cnrg
