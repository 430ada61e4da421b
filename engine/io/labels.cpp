#include "io/labels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"

namespace cnrg {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view without_sign(std::string_view label) {
  return label.starts_with('-') || label.starts_with('+') ? label.substr(1) : label;
}

bool all_digits(std::string_view label) {
  return !label.empty() && std::ranges::all_of(label, is_digit);
}

/// Numeric order for whole numbers of any length.
bool number_before(std::string_view a, std::string_view b) {
  const auto rank = [](std::string_view label) {
    const auto bare = label.substr(std::min(label.find_first_not_of("+-0"), label.size()));
    return std::tuple(bare.size(), bare, label);
  };
  if (a.starts_with('-') != b.starts_with('-')) return a.starts_with('-');
  return a.starts_with('-') ? rank(b) < rank(a) : rank(a) < rank(b);
}

void renumber_edges(EdgeTable& table, std::span<const Node> order) {
  const std::vector<Node> position = inverse(order);
  for (Edge& edge : table.edges) edge = {position[edge.u], position[edge.v]};
}

std::optional<std::int64_t> spelled_whole_number(std::string_view label) {
  if (const auto value = parse_integer(label)) return value;
  const std::size_t point = label.find_first_of(".,");
  if (point != std::string_view::npos && label.find_first_not_of('0', point + 1) > label.size()) {
    // "1,0" has a decimal comma, but "1,000" may be a thousand.
    if (label[point] == ',' && label.size() - point != 2 && label.size() - point != 3)
      return std::nullopt;
    return parse_integer(label.substr(0, point));
  }
  // An exponent counts only as programs write it, with a sign: "1e3" may be a hexadecimal id.
  if (label.find('+', 1) == std::string_view::npos) return std::nullopt;
  const auto value = parse_number(label);
  if (!value || *value != std::floor(*value) || std::abs(*value) >= 0x1p53) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

}  // namespace

std::optional<std::int64_t> whole_number(std::string_view label) {
  const std::string_view digits = without_sign(label);
  if (digits.empty() || !is_digit(digits[0])) return std::nullopt;
  if (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) return std::nullopt;
  if (label.size() > 18) return spelled_whole_number(label);
  std::int64_t value = 0;
  for (const char c : label) {
    if (!is_digit(c)) return spelled_whole_number(label);
    value = 10 * value + (c - '0');
  }
  return value;
}

bool is_plain_integer(std::string_view label) {
  const auto value = parse_integer(label);
  return value && std::to_string(*value) == label;
}

bool is_numeric(std::string_view cell) {
  if (cell.find(',') == std::string_view::npos) return parse_number(cell).has_value();
  std::string number(cell.substr(0, 64));
  if (const auto comma = number.find(','); comma != std::string::npos) number[comma] = '.';
  return parse_number(number).has_value();
}

bool is_zero(std::string_view cell) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  if (!cell.starts_with('0')) return cell.size() == 5 && lower_case(cell) == "false";
  const auto rest =
      std::ranges::find_if(cell, [](char c) { return c != '0' && c != '.' && c != ','; });
  return rest == cell.end() || ((*rest == 'e' || *rest == 'E') && parse_number(cell));
}

bool is_missing_value(std::string_view cell) {
  static constexpr std::array<std::string_view, 18> marks{
      "na",  "nan",  "n/a",      "<na>", "null",  "none",    "-",       "?",      "\\n",
      "inf", "-inf", "infinity", "#n/a", "#ref!", "#value!", "#div/0!", "#name?", "#num!"};
  return cell.size() <= 8 && std::ranges::count(marks, lower_case(cell)) > 0;
}

bool is_usable_label(std::string_view label) {
  return !label.empty() &&
         std::ranges::none_of(label, [](unsigned char c) { return c < 0x20 || c == 0x7f; });
}

void order_labels(EdgeTable& table) {
  std::vector<std::string>& labels = table.labels;
  const bool numeric = std::ranges::all_of(
      labels, [](const std::string& label) { return all_digits(without_sign(label)); });
  std::vector<Node> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Node a, Node b) {
    return numeric ? number_before(labels[a], labels[b]) : labels[a] < labels[b];
  });
  renumber_edges(table, order);
  const auto reorder = [&](auto& by_node) {
    if (by_node.empty()) return;
    auto old = std::exchange(by_node, {});
    old.resize(order.size());
    by_node.reserve(order.size());
    for (const Node node : order) by_node.push_back(std::move(old[node]));
  };
  reorder(labels);
  reorder(table.sides);
  reorder(table.classes);
}

bool adopt_names(EdgeTable& table, std::vector<std::string> names) {
  if (names.size() != table.labels.size()) return false;
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!is_usable_label(name) || !seen.insert(name).second) return false;
  }
  table.labels = std::move(names);
  return true;
}

void add_numbered_labels(EdgeTable& table, std::size_t count, std::string_view prefix) {
  for (std::size_t number = 1; number <= count; ++number)
    table.labels.emplace_back(prefix) += std::to_string(number);
}

std::string label_of(Node v, std::span<const std::string> labels) {
  if (labels.empty()) return std::to_string(v);
  if (is_usable_label(labels[v])) return labels[v];
  throw InputError("the label " + in_quotes(labels[v]) +
                   " is empty or has a control code, which no graph file can hold; rename it");
}

std::size_t LabelIndex::place_of_text(std::string_view label) const {
  const std::size_t mask = text_slots_.size() - 1;
  for (std::size_t at = std::hash<std::string_view>()(label) & mask;; at = (at + 1) & mask) {
    const TextSlot& slot = text_slots_[at];
    if (slot.node == no_node) return at;
    const bool whole = slot.size <= slot.start.size();
    if (whole ? label == std::string_view(slot.start.data(), slot.size)
              : label.starts_with(std::string_view(slot.start.data(), slot.start.size())) &&
                    label == texts_[slot.text].first) {
      return at;
    }
  }
}

Node LabelIndex::number_of_text(std::string_view label) {
  if (2 * texts_.size() >= text_slots_.size()) {
    for (const TextSlot& slot :
         std::exchange(text_slots_, std::vector<TextSlot>(2 * text_slots_.size()))) {
      if (slot.node != no_node) text_slots_[place_of_text(texts_[slot.text].first)] = slot;
    }
  }
  TextSlot& slot = text_slots_[place_of_text(label)];
  if (slot.node != no_node) return slot.node;
  label.copy(slot.start.data(), slot.start.size());
  slot.size = static_cast<std::uint8_t>(std::min(label.size(), slot.start.size() + 1));
  slot.text = static_cast<std::uint32_t>(texts_.size());
  texts_.emplace_back(label, count_);
  return slot.node = count_++;
}

Node LabelIndex::number_of_integer(std::int64_t value) {
  if (const auto index = static_cast<std::size_t>(value); index < dense_limit_) {
    if (index >= dense_.size()) dense_.resize(std::min(2 * index + 1, dense_limit_), no_node);
    if (dense_[index] == no_node) dense_[index] = count_++;
    return dense_[index];
  }
  if (2 * sparse_count_ >= sparse_.size()) {
    for (const Slot& slot : std::exchange(sparse_, std::vector<Slot>(2 * sparse_.size()))) {
      if (slot.node != no_node) sparse_slot(slot.value) = slot;
    }
  }
  Slot& slot = sparse_slot(value);
  if (slot.node == no_node) {
    slot = {value, count_++};
    ++sparse_count_;
  }
  return slot.node;
}

LabelIndex::Slot& LabelIndex::sparse_slot(std::int64_t value) {
  const std::size_t mask = sparse_.size() - 1;
  std::size_t at = mix(value) & mask;
  while (sparse_[at].node != no_node && sparse_[at].value != value) at = (at + 1) & mask;
  return sparse_[at];
}

void LabelIndex::finish(EdgeTable& table) && {
  std::vector<Slot> integers = std::move(sparse_);
  std::erase_if(integers, [](const Slot& slot) { return slot.node == no_node; });
  std::ranges::sort(integers, {}, &Slot::value);
  const auto sparse_count = static_cast<std::ptrdiff_t>(integers.size());
  for (std::size_t value = 0; value < dense_.size(); ++value) {
    if (dense_[value] != no_node) integers.push_back({std::int64_t(value), dense_[value]});
  }
  std::ranges::inplace_merge(integers, integers.begin() + sparse_count, {}, &Slot::value);

  std::vector<Node> order;
  table.labels.reserve(count_);
  for (const Slot& slot : integers) {
    table.labels.push_back(std::to_string(slot.value));
    order.push_back(slot.node);
  }
  for (const auto& [text, node] : texts_) {
    table.labels.push_back(text);
    order.push_back(node);
  }
  renumber_edges(table, order);
  if (!texts_.empty()) order_labels(table);
}

}  // namespace cnrg
