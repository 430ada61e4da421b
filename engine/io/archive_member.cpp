#include "io/archive_member.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/formats.hpp"

namespace cnrg {
namespace {

/// How likely a member is to be the graph; 0 for what comes along with one.
int member_rank(const std::filesystem::path& member, const std::set<std::string_view>& all) {
  const std::string name = lower_case(member.filename().string());
  for (const std::string_view opening : {".", "readme", "licen", "meta.", "ent.", "rel."}) {
    if (name.starts_with(opening)) return 0;
  }
  // SuiteSparse keeps coordinates and the like in NAME_coord.mtx, beside NAME.mtx.
  const std::string path = member.string();
  for (auto at = path.find('_'); at < 256; at = path.find('_', at + 1)) {
    if (all.contains(path.substr(0, at) + ".mtx")) return 0;
  }
  if (name.starts_with("out.")) return 3;  // KONECT's edges
  const GraphFormat* format = format_by_extension(member);
  if (format != nullptr && format->is_readable()) return 3;
  const std::string stem = lower_case(member.stem().string());
  return stem.ends_with("edges") || stem.ends_with("edgelist") || stem == "links" ? 2 : 1;
}

}  // namespace

std::size_t choose_member(const std::vector<std::string>& names, std::string_view file) {
  for (const std::string_view mark : {"[Content_Types].xml", "mimetype"}) {
    if (std::ranges::count(names, mark) > 0)
      throw InputError(fmt::format("{}: this is a workbook or document; save it as CSV", file));
  }
  if (names.empty()) throw InputError(fmt::format("{}: the archive holds no file", file));
  std::vector<int> ranks;
  const std::set<std::string_view> all(names.begin(), names.end());
  for (const std::string& name : names) ranks.push_back(member_rank(name, all));
  const auto best = std::ranges::max_element(ranks);
  if (std::ranges::count(ranks, *best) == 1) return best - ranks.begin();
  std::vector<std::string> rivals;
  for (std::size_t i = 0; i < names.size() && rivals.size() < 5; ++i) {
    if (ranks[i] == *best) rivals.push_back(in_quotes(names[i]));
  }
  throw InputError(fmt::format("{}: the graph could be {}; unpack the one you mean", file,
                               join(rivals, " or ")));
}

}  // namespace cnrg
