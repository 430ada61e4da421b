#include <fmt/format.h>

#include "core/text.hpp"
#include "report/digits.hpp"
#include "report/figures.hpp"
#include "report/rule_drawing.hpp"
#include "store/codecs.hpp"

namespace cnrg {

Figures rule_figures(const Study& study, Lookup& blobs) {
  constexpr std::size_t rules_shown = 6;
  constexpr std::size_t repeats_read = 10;
  Figures figures;
  for (const Result* result : study.slice(study.all("rules"), {}).results) {
    const Setting& setting = result->setting;
    const std::vector<Id>& grammars = study.products(setting);
    const std::size_t repeats = std::min(grammars.size(), repeats_read);
    RuleCensus census;
    for (std::size_t i = 0; i < repeats; ++i) census.add(blobs.grammar(grammars[i]));
    RuleSheet sheet{
        setting[Factor::dataset],
        fmt::format("{}; {} in {} together", setting_text(setting, grammar_factors()),
                    counted(census.size(), "distinct rule"), counted(repeats, "repeat"))};
    for (const CountedRule* rule : census.commonest()) {
      if (sheet.cards.size() == rules_shown) break;
      sheet.cards.push_back({rule, percent_text(census.share(rule->text)) + " of uses"});
    }
    figures.push_back({"rules-" + setting[Factor::dataset], draw_rules_svg(sheet)});
  }
  return figures;
}

}  // namespace cnrg
