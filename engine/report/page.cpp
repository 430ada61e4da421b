#include "report/page.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "core/version.hpp"
#include "report/figures.hpp"
#include "report/findings.hpp"
#include "report/markup.hpp"
#include "report/model_table.hpp"
#include "report/page_frame.hpp"
#include "report/scoreboard.hpp"
#include "report/svg.hpp"
#include "store/codecs.hpp"
#include "store/selection.hpp"
#include "store/status.hpp"

namespace cnrg {
namespace {

struct Section {
  std::string_view anchor;
  std::string_view title;
  /// Empty to leave the section out.
  std::string html;
};

/// Where there are many, all but the first few are folded away.
std::string figures_html(std::string_view caption, const Figures& figures) {
  if (figures.empty()) return "";
  const auto gallery = [](std::span<const Figure> some) {
    std::string html = "<div class=\"figures\">\n";
    for (const auto& [name, svg] : some) {
      html += fmt::format("<figure{}>\n{}<button type=\"button\">Save as SVG</button></figure>\n",
                          data_attribute("name", name), svg);
    }
    return html + "</div>\n";
  };
  const std::size_t shown = figures.size() > 6 ? 4 : figures.size();
  std::string html =
      fmt::format("<p>{}</p>\n{}", caption, gallery(std::span(figures).first(shown)));
  if (shown == figures.size()) return html;
  return html + fmt::format("<details><summary>{}</summary>\n{}</details>\n",
                            counted(figures.size() - shown, "more figure"),
                            gallery(std::span(figures).subspan(shown)));
}

std::string null_tests_html(const Study& study) {
  const std::vector<std::string> fitted = fitted_null_models(study);
  std::string caption =
      "Is the source unusual among a model's samples? p is two-sided, and n samples cannot bring "
      "it "
      "below 2 / (n + 1). It is not corrected for the number of tests. A model that is fitted to "
      "communities finds some in pure noise too, and may then reject it. The usual null model is "
      "<code>rewired</code>, fully mixed, which keeps only the degrees.";
  if (!fitted.empty()) {
    caption +=
        "</p>\n<p class=\"caveat fitted\"><b>Fitted to the statistic under test</b>, and so no "
        "null model for it: " +
        markup_text(join(fitted, "; ")) + '.';
  }
  return figures_html(caption, null_figures(study));
}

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

std::string failures_html(const Table& failures) {
  if (failures.rows.empty()) return "<p>No job failed.</p>\n";
  return "<p>Jobs that failed alike are counted together, with the setting of one of them. The "
         "<code>failures</code> view lists all, and <code>cnrg run --retry-failed</code> tries "
         "them again.</p>\n" +
         html_table(failures);
}

std::string provenance_html(const Overview& overview) {
  // The line break after <pre> is dropped, so one that begins the spec is kept.
  std::string html = fmt::format("<h3>{}</h3>\n<pre>\n{}</pre>\n<h3>Datasets</h3>\n{}",
                                 markup_text(overview.spec_path), markup_text(overview.spec_text),
                                 html_table(overview.datasets, overview.datasets.rows.size()));
  if (!overview.runs.rows.empty()) html += "<h3>Runs</h3>\n" + html_table(overview.runs);
  if (!overview.notes.rows.empty()) {
    html +=
        "<h3>Notes</h3>\n<p>Why a value is undefined, which way a sample took, and what a "
        "model could not do.</p>\n" +
        html_table(overview.notes);
  }
  return html;
}

std::vector<Section> sections_of(const Overview& overview, const Study& study, Lookup& blobs) {
  constexpr std::string_view intervals =
      "Means with 95% intervals; lower is better. Each panel has its own scale.";
  const std::string findings = scoreboard_html(study) + findings_html(study);
  return {
      {"findings", "Findings", findings.empty() ? "<p>There is nothing to rank.</p>\n" : findings},
      {"pictures", "Pictures",
       figures_html("The source and the first sample of each model, on up to twelve datasets. A "
                    "large graph is shown by the nodes nearest to one of median degree: a glimpse, "
                    "which another such node would change.",
                    picture_figures(study))},
      {"models", "Models", figures_html(intervals, model_figures(study))},
      {"size", "Fidelity against size",
       figures_html(
           "Towards the lower left, a model is smaller and its graphs are closer to the source. "
           "The size is <code>model_bits</code>: all that the model keeps of the source. A "
           "line follows μ. Bars are 95% intervals, and each panel has its own scales.",
           size_fidelity_figures(study))},
      {"policies", "Policies", figures_html(intervals, policy_figures(study))},
      {"mu", "Rule size μ", figures_html(intervals, mu_figures(study))},
      {"options", "Swept options",
       figures_html(
           "Means with 95% intervals. Each line joins models that differ in that option alone.",
           option_figures(study))},
      {"significance", "Null-model tests", null_tests_html(study)},
      {"graphlets", "Graphlets",
       figures_html("The generated graphs' mean count less the source's, as a share of the "
                    "source's (or of 1, if it has none). The source's is taken times a model's "
                    "<code>scale</code>, and † marks a model that is steered to these counts.",
                    graphlet_figures(study))},
      {"degrees", "Degrees",
       figures_html("The source and the first sample of each model, with parallel edges merged.",
                    degree_figures(study))},
      {"overlap", "Fidelity against overlap",
       figures_html("A model can score well by copying. Towards the lower left, it is close to the "
                    "source while it repeats few of its edges. A dashed line is the best of the "
                    "models whose nodes do not correspond to the source's. Bars are 95% intervals.",
                    overlap_figures(study))},
      {"table", "Model tables", model_tables_html(study)},
      {"rules", "Commonest rules",
       figures_html("The nonterminal on the left becomes the graph on the right. A square is a "
                    "nonterminal with its size, a circle a terminal, and an orange stub a boundary "
                    "edge. A heavy line stands for as many edges as its number says.",
                    rule_figures(study, blobs))},
      {"failures", "Failures", failures_html(overview.failures)},
      {"provenance", "Spec and provenance", provenance_html(overview)}};
}

std::string experiment_html(Connection& db, const ExperimentStatus& status, std::size_t number) {
  const Overview overview = read_overview(db, status.name);
  Lookup blobs(db);
  const Study study(overview, [&](Id id) { return decode_graph(blobs.blob(id)).simple(); });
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
