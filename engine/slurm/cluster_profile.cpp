#include "slurm/cluster_profile.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/files.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/embedded.hpp"
#include "experiment/shard.hpp"
#include "experiment/units.hpp"
#include "experiment/yaml.hpp"
#include "slurm/sbatch_options.hpp"

namespace cnrg {
namespace {

constexpr std::string_view profile_folder = "configs/clusters/";

/// A line break would end an #SBATCH line and begin a command.
std::string one_line(const Yaml& value, std::string_view what) {
  const std::string& text = value.as_text(what);
  if (printable(text) != text) value.fail(fmt::format("{} must be one line", what));
  return text;
}

std::string slurm_time(const std::string& text) {
  if (text.find_first_not_of("0123456789:-") == std::string::npos) return text;
  const auto minutes = static_cast<std::int64_t>(std::ceil(parse_duration(text) / 60));
  return fmt::format("{}:{:02}:00", minutes / 60, minutes % 60);
}

std::string slurm_memory(const std::string& text) {
  if (parse_integer(text)) return text;  // Slurm's own form: mebibytes
  return fmt::format("{}M", (parse_bytes(text) + (1 << 20) - 1) >> 20);
}

void read_key(const Yaml& item, ClusterProfile& profile) {
  static const std::vector<std::string> keys{"partition", "account",  "time",  "memory", "cpus",
                                             "shards",    "throttle", "setup", "options"};
  const std::string key = item.known_key(keys);
  if (item.kind == Yaml::Kind::nothing) return;
  if (key == "partition") profile.partition = one_line(item, key);
  if (key == "account") profile.account = one_line(item, key);
  if (key == "time") profile.time = slurm_time(item.as_text(key));
  if (key == "memory") profile.memory = slurm_memory(item.as_text(key));
  if (key == "cpus") profile.cpus = item.as_integer(key, 1, 4096);
  if (key == "shards") profile.shards = item.as_integer(key, 1, shard_limit);
  if (key == "throttle") profile.throttle = item.as_integer(key, 1, shard_limit);
  for (const Yaml& line : item.as_list()) {
    if (key == "setup") profile.setup.push_back(line.as_text("a set-up line"));
    if (key == "options" &&
        !profile.options.emplace_back(one_line(line, "an option")).starts_with('-')) {
      line.fail("an sbatch option begins with a dash, as in --qos=long");
    }
  }
}

}  // namespace

ClusterProfile parse_cluster_profile(std::string_view text, std::string_view file) {
  const Yaml root = parse_yaml(text, file);
  ClusterProfile profile;
  if (root.kind == Yaml::Kind::nothing) return profile;
  for (const Yaml& item : root.as_mapping("a cluster profile"))
    item.locate([&] { read_key(item, profile); });
  if (!profile.options.empty()) {
    for (const Yaml& line : root.find("options")->as_list())
      line.locate([&] { check_no_clash(line.text, profile); });
  }
  return profile;
}

ClusterProfile load_cluster_profile(const std::string& word) {
  const std::string named = fmt::format("{}{}.yaml", profile_folder, word);
  for (const std::string& path : {word, named}) {
    if (std::error_code error; std::filesystem::is_regular_file(path, error))
      return parse_cluster_profile(read_file(path), path);
  }
  if (const auto text = embedded_file(named)) return parse_cluster_profile(*text, named);
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path.starts_with(profile_folder))
      names.push_back(std::filesystem::path(file.path).stem().string());
  }
  throw InputError(unknown_name("cluster profile", word, names) +
                   " (or give the path of your own)");
}

}  // namespace cnrg
