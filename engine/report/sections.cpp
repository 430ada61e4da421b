#include "report/sections.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "report/figures.hpp"
#include "report/findings.hpp"
#include "report/markup.hpp"
#include "report/model_table.hpp"
#include "report/scoreboard.hpp"
#include "report/svg.hpp"

namespace cnrg {
namespace {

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

/// Nothing says which way these are better, so they are listed and not ranked.
std::string own_metrics_html(const Table& estimates) {
  Table own = estimates;
  const auto metric = std::ranges::find(own.columns, "metric") - own.columns.begin();
  std::erase_if(own.rows, [&](const Row& row) {
    return find_output(std::get<std::string>(row[metric])) != nullptr;
  });
  if (own.rows.empty()) return "";
  return "<p>What the spec's own programs printed: means over repeats, with 95% intervals.</p>\n" +
         html_table(own);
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

}  // namespace

std::vector<Section> sections_of(const Overview& overview, const Study& study, Lookup& blobs) {
  constexpr std::string_view intervals =
      "Means with 95% intervals; lower is better. Each panel has its own scale.";
  const auto [pictures, degrees] = sample_figures(study);
  const std::string findings = scoreboard_html(study) + findings_html(study);
  return {
      {"findings", "Findings", findings.empty() ? "<p>There is nothing to rank.</p>\n" : findings},
      {"pictures", "Pictures",
       figures_html("The source and the first sample of each model, on up to twelve datasets. A "
                    "large graph is shown by the nodes nearest to one of median degree: a glimpse, "
                    "which another such node would change.",
                    pictures)},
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
                    degrees)},
      {"overlap", "Fidelity against overlap",
       figures_html("A model can score well by copying. Towards the lower left, it is close to the "
                    "source while it repeats few of its edges. A dashed line is the best of the "
                    "models whose nodes do not correspond to the source's. Bars are 95% intervals.",
                    overlap_figures(study))},
      {"table", "Model tables", model_tables_html(study)},
      {"own", "Your own metrics", own_metrics_html(overview.estimates)},
      {"rules", "Commonest rules",
       figures_html("The nonterminal on the left becomes the graph on the right. A square is a "
                    "nonterminal with its size, a circle a terminal, and an orange stub a boundary "
                    "edge. A heavy line stands for as many edges as its number says.",
                    rule_figures(study, blobs))},
      {"failures", "Failures", failures_html(overview.failures)},
      {"provenance", "Spec and provenance", provenance_html(overview)}};
}

}  // namespace cnrg
