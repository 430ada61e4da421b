#include "report/page.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "core/version.hpp"
#include "report/markup.hpp"
#include "report/page_frame.hpp"
#include "report/sections.hpp"
#include "report/svg.hpp"
#include "store/codecs.hpp"
#include "store/selection.hpp"
#include "store/status.hpp"

namespace cnrg {
namespace {

std::string progress_html(const ExperimentStatus& status, const Study& study) {
  const JobCounts& jobs = status.total;
  const std::string datasets = counted(study.levels(Factor::dataset).size(), "dataset");
  if (jobs.done == status.planned)
    return fmt::format("<p>{}; all {} done.</p>\n", datasets, counted(jobs.done, "job"));
  std::vector<std::string> missing;
  const auto add = [&](std::uint64_t count, std::string_view state) {
    if (count > 0) missing.push_back(fmt::format("{} {}", with_commas(count), state));
  };
  add(jobs.failed, "failed");
  add(jobs.skipped, "skipped after a failure");
  add(jobs.left, "left");
  add(status.planned - jobs.sum(), "in shards that are not merged in");
  return fmt::format(
      "<p class=\"warning\"><b>Incomplete:</b> {} of {} done on {}; {}. Some means rest on fewer "
      "repeats or samples than planned, and the findings may change.</p>\n",
      with_commas(jobs.done), counted(status.planned, "job"), datasets, join(missing, ", "));
}

std::string experiment_html(Connection& db, const ExperimentStatus& status, std::size_t number) {
  const Overview overview = read_overview(db, status.name);
  Lookup blobs(db);
  const Study study(overview, [&](Id id) { return decode_graph(blobs.blob(id)); });
  std::string links;
  std::string sections;
  for (const auto& [anchor, title, html] : sections_of(overview, study, blobs)) {
    if (html.empty()) continue;
    links += fmt::format("<a href=\"#{}-{}\">{}</a>\n", anchor, number, title);
    sections += fmt::format("<section id=\"{}-{}\">\n<h2>{}</h2>\n{}</section>\n", anchor, number,
                            title, html);
  }
  return fmt::format(
      "<article id=\"experiment-{}\"{}>\n<h1>{}</h1>\n{}<nav>{}</nav>\n{}</article>\n", number,
      data_attribute("experiment", status.name), markup_text(status.name),
      progress_html(status, study), links, sections);
}

}  // namespace

std::string report_page(Connection& db, const std::optional<std::string>& only) {
  const Transaction snapshot(db, Connection::Access::read);
  if (only) check_experiment(db, *only);
  std::vector<std::string> names;
  std::string links;
  std::string body;
  for (const ExperimentStatus& status : experiment_statuses(db)) {
    if (only && status.name != *only) continue;
    names.push_back(status.name);
    links +=
        fmt::format("<a href=\"#experiment-{}\">{}</a>\n", names.size(), markup_text(status.name));
    try {
      body += experiment_html(db, status, names.size());
    } catch (const DamagedBlob& error) {
      throw InputError(
          fmt::format("{}: {}; `cnrg verify` says where", db.path().string(), error.what()));
    }
  }
  if (names.empty()) body = "<p>There is no experiment in this database yet.</p>\n";
  if (names.size() > 1) body.insert(0, "<nav>Experiments: " + links + "</nav>\n");
  body += fmt::format("<footer>Written by cnrg {} from {}.</footer>\n", version(),
                      markup_text(db.path().filename().string()));
  return framed_page(names.empty() ? "cnrg report" : join(names, ", ") + " – cnrg report", body);
}

}  // namespace cnrg
