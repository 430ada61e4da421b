#include "method/clusterer_choice.hpp"

#include <fmt/format.h>

#include "core/names.hpp"
#include "core/text.hpp"

namespace cnrg {

void ClustererChoice::set(std::string_view option, std::string_view value) {
  if (clusterer.options.empty())
    throw InputError(fmt::format("{} is no option of the clusterer {}", option, clusterer.name));
  settings.set(find_named(clusterer.options, "option", option), value);
}

std::vector<std::string> ClustererChoice::adopt(std::string bytes,
                                                std::span<const std::string> labels) {
  NodeGroups groups = parse_node_groups(std::move(bytes), partition, labels);
  const auto tree = std::make_shared<const Dendrogram>(dendrogram_of(groups));
  std::vector<TreeNode> parents;
  for (TreeNode t = 0; t < tree->size(); ++t) parents.push_back(tree->parent(t));
  content = KeyBuilder().add(parents).key();
  build = [tree](const Graph&, std::uint64_t, const Cancel&) { return *tree; };
  if (tree->size() == tree->leaf_count() + 1)
    groups.notes.emplace_back("it divides nothing: all nodes are in one part, or each in its own");
  return std::move(groups.notes);
}

void ClustererChoice::add_to(KeyBuilder& key) const {
  if (settings != Settings()) settings.add_to(key);
  if (content) key.add(*content);
}

bool ClustererChoice::operator==(const ClustererChoice& other) const {
  return label == other.label && clusterer.name == other.clusterer.name &&
         settings == other.settings && partition == other.partition && content == other.content;
}

ClustererChoice choose_clusterer(std::string_view word) {
  const std::size_t open = word.ends_with(']') ? word.find('[') : std::string_view::npos;
  ClustererChoice choice{"", find_clusterer(word.substr(0, open))};
  if (open != std::string_view::npos) {
    for (const std::string_view item : split(word.substr(open + 1, word.size() - open - 2), ','))
      choice.set(split(item, '=').front(), split(item, '=').back());
  }
  choice.label = telling_label(choice);
  return choice;
}

std::string telling_label(const ClustererChoice& choice) {
  std::vector<std::string> changed;
  for (const Option& option : choice.clusterer.options) {
    if (choice.settings.changes(option))
      changed.push_back(fmt::format("{}={}", option.name, choice.settings[option]));
  }
  const std::string name(choice.clusterer.name);
  return changed.empty() ? name : name + '[' + join(changed, ",") + ']';
}

ClustererChoice partition_clusterer(std::string label, std::filesystem::path file) {
  return {.label = std::move(label),
          .clusterer = {{"partition", "a partition or hierarchy from a file"}, nullptr},
          .partition = std::move(file)};
}

Dendrogram dendrogram_of(const NodeGroups& groups) {
  const auto leaves = static_cast<Node>(groups.of_node.size());
  std::vector<Node> members(groups.parents.size(), 0);
  for (const Node group : groups.of_node) ++members[group];
  for (const Node group : std::span(groups.parents).subspan(1)) ++members[group];
  auto next = static_cast<TreeNode>(leaves + members.size() - std::ranges::count(members, 1));

  std::vector<TreeNode> parents(next);
  std::vector<TreeNode> holder(members.size());  // of each group's members
  for (Node group = 0; group < members.size(); ++group) {
    const TreeNode above = group == 0 ? no_node : holder[groups.parents[group]];
    holder[group] = members[group] == 1 ? above : --next;
    if (members[group] > 1) parents[next] = above;
  }
  for (Node v = 0; v < leaves; ++v) parents[v] = holder[groups.of_node[v]];
  return {leaves, std::move(parents)};
}

}  // namespace cnrg
