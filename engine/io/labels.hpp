#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/edge_table.hpp"

namespace cnrg {

/// `1`, `1.0` and `1e+00` are one number: spreadsheets and data frames write whole numbers all
/// three ways. `01` is none, since zeros in front are written on purpose.
std::optional<std::int64_t> whole_number(std::string_view label);

/// Whether the label is a whole number in its shortest spelling.
bool is_plain_integer(std::string_view label);

/// With a decimal point or a decimal comma.
bool is_numeric(std::string_view cell);

/// A weight of nothing: 0 in any spelling, or false.
bool is_zero(std::string_view cell);

/// As data frames, databases and spreadsheets write one.
bool is_missing_value(std::string_view cell);

/// Whether it is not empty and has no control codes, so that every format can hold it.
bool is_usable_label(std::string_view label);

/// Puts `table.labels` in label order, and renumbers the rest to match.
void order_labels(EdgeTable& table);

/// Takes `names` as the labels if each node has a usable one of its own, and says whether it did.
bool adopt_names(EdgeTable& table, std::vector<std::string> names);

/// "1" to `count`, each after `prefix`.
void add_numbered_labels(EdgeTable& table, std::size_t count, std::string_view prefix = "");

/// What a writer calls node `v`: its label, or its number if there are no labels.
/// Throws `InputError` if the label is not usable.
std::string label_of(Node v, std::span<const std::string> labels);

/// Numbers node labels as a reader meets them.
class LabelIndex {
 public:
  /// Numbers below `dense_limit` are looked up in an array, which is several times quicker.
  explicit LabelIndex(std::size_t dense_limit) : dense_limit_(dense_limit) {}

  Node number_of_integer(std::int64_t value);
  Node number_of_text(std::string_view label);

  Node count() const { return count_; }
  std::size_t text_count() const { return texts_.size(); }
  bool has_text(std::string_view label) const {
    return text_slots_[place_of_text(label)].node != no_node;
  }

  /// Fills in `table.labels` in label order, and renumbers `table.edges` to match.
  void finish(EdgeTable& table) &&;

 private:
  struct Slot {
    std::int64_t value = 0;
    Node node = no_node;
  };
  /// Holds the start of its label, so that most look-ups read no other memory.
  struct TextSlot {
    std::array<char, 15> start{};
    std::uint8_t size = 0;  // 16 for any longer label
    Node node = no_node;
    std::uint32_t text = 0;
  };

  Slot& sparse_slot(std::int64_t value);
  std::size_t place_of_text(std::string_view label) const;

  std::size_t dense_limit_;
  std::vector<Node> dense_;
  std::vector<Slot> sparse_ = std::vector<Slot>(64);  // open addressing
  std::size_t sparse_count_ = 0;
  std::vector<TextSlot> text_slots_ = std::vector<TextSlot>(64);  // open addressing
  std::vector<std::pair<std::string, Node>> texts_;
  Node count_ = 0;
};

}  // namespace cnrg
