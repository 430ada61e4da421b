#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/console.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/fetch.hpp"
#include "experiment/units.hpp"
#include "run/progress.hpp"

namespace cnrg {
namespace {

std::vector<std::string> dataset_actions() { return {"list", "fetch"}; }

std::vector<const CatalogEntry*> entries_from(const Arguments& arguments) {
  std::vector<const CatalogEntry*> entries;
  for (const std::string& name :
       arguments.has("NAME") ? arguments.list("NAME") : names_of(catalog()))
    entries.push_back(&find_named(catalog(), "dataset", name));
  return entries;
}

int list_datasets(const Arguments& arguments) {
  Table table{{"name", "nodes", "edges", "file", "credit"}, {}};
  for (const CatalogEntry* entry : entries_from(arguments)) {
    const auto file = find_file(*entry, data_folders(arguments.text("--data")));
    const std::string place =
        entry->is_built_in() ? "built in" : file.value_or("not fetched").string();
    table.rows.push_back({entry->name, static_cast<std::int64_t>(entry->nodes),
                          static_cast<std::int64_t>(entry->edges), place, entry->credit});
  }
  print(find_table_format(arguments.text("--format", "table")).format(table));
  return exit_done;
}

/// One line on a terminal, redrawn in place and erased at the end.
class DownloadBar {
 public:
  explicit DownloadBar(std::string_view name) : name_(name) {}
  DownloadBar(const DownloadBar&) = delete;
  ~DownloadBar() { erase(); }

  void draw(std::uint64_t done, std::uint64_t total) {
    constexpr std::uint64_t width = 20;
    const std::string amount = format_bytes(static_cast<double>(done));
    if (total == 0) return show(fmt::format("{} {}", name_, amount));
    show(fmt::format("{} [{:<{}}] {} of {}", name_,
                     std::string(width * std::min(done, total) / total, '#'), width, amount,
                     format_bytes(static_cast<double>(total))));
  }

  void erase() { show(""); }

 private:
  void show(std::string line) {
    if (!visible_ || line == shown_) return;
    shown_ = std::move(line);
    std::fprintf(stderr, "\r\x1b[K%s", shown_.c_str());
  }

  std::string_view name_;
  bool visible_ = progress_style_here() == ProgressStyle::bar;
  std::string shown_;
};

/// Says what became of the graph.
std::string fetch_if_missing(const CatalogEntry& entry, const Arguments& arguments,
                             DownloadOptions options) {
  if (entry.is_built_in()) return "built in";
  const std::filesystem::path data = arguments.text("--data");
  // Whoever names a folder wants the file there, wherever else it may be.
  if (const auto file = find_file(entry, data.empty() ? data_folders({}) : std::vector{data})) {
    try {
      check_published(entry, *file);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}\nremove that file, and fetch again", error.what()));
    }
    return "already in " + file->string();
  }
  const std::filesystem::path folder = data.empty() ? cache_folder() : data;
  if (folder.empty()) throw InputError("HOME is not set, so name a folder with --data");
  const std::filesystem::path file = folder / entry.file_name();
  DownloadBar bar(entry.name);
  options.on_progress = [&](std::uint64_t done, std::uint64_t total) { bar.draw(done, total); };
  options.on_retry = [&](const std::string& fault) {
    bar.erase();
    tell(fault + "; trying again");
  };
  try {
    fetch_dataset(entry, address_of(entry, arguments.text("--mirror")), file, options);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}\ntry later, or get {} another way and save it, packed or not, as {}\nany "
                    "other copy of the graph of {} will do, if its largest component has {} and {}",
                    error.what(), entry.published_name(), std::filesystem::absolute(file).string(),
                    entry.credit, counted(entry.nodes, "node"), counted(entry.edges, "edge")));
  }
  return fmt::format("{} and {}, saved as {}", counted(entry.nodes, "node"),
                     counted(entry.edges, "edge"), file.string());
}

int fetch_datasets(const Arguments& arguments) {
  DownloadOptions options;
  options.timeout_seconds =
      static_cast<int>(arguments.integer("--timeout", 1, 3600).value_or(options.timeout_seconds));
  options.retries =
      static_cast<int>(arguments.integer("--retries", 0, 100).value_or(options.retries));
  int status = exit_done;
  for (const CatalogEntry* entry : entries_from(arguments)) {
    try {
      print(fmt::format("{}: {}\n", entry->name, fetch_if_missing(*entry, arguments, options)));
    } catch (const InputError& error) {
      tell(fmt::format("{}: {}", entry->name, error.what()));
      status = exit_failed;
    }
  }
  return status;
}

int list_or_fetch(const Arguments& arguments) {
  const std::string action =
      choose_name("action", arguments.text("ACTION", "list"), dataset_actions());
  return action == "list" ? list_datasets(arguments) : fetch_datasets(arguments);
}

}  // namespace

Command datasets_command() {
  using Count = Parameter::Count;
  const DownloadOptions defaults;
  return {"datasets",
          "List the catalog's graphs, or download them",
          "cnrg datasets fetch grqc pgp",
          {{"ACTION", "", "Default list", Count::optional, dataset_actions()},
           {"NAME", "", "Default all", Count::any, names_of(catalog())},
           {"--data", "DIR", "Where to look first, and to save (default: the user's cache folder)"},
           {"--mirror", "URL", "Download from this folder, which has the publishers' file names"},
           {"--timeout", "SECONDS",
            fmt::format("How long to wait for a silent server (default: {})",
                        defaults.timeout_seconds)},
           {"--retries", "N",
            fmt::format("How often to try again after a fault (default: {})", defaults.retries)},
           format_option()},
          list_or_fetch};
}

}  // namespace cnrg
