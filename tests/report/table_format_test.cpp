#include "report/table_format.hpp"

#include <gtest/gtest.h>

namespace cnrg {
namespace {

std::string formatted(std::string_view format, const std::string& name) {
  return find_table_format(format).format(
      {{"name", "x"}, {{name, -0.123456}, {Null(), std::int64_t{7}}}});
}

TEST(TableFormats, KeepUsersTextAsText) {
  EXPECT_EQ(formatted("table", "é\x1b"), "name         x\né\\x1b  -0.1235\n-            7\n");
  EXPECT_EQ(formatted("csv", "=1+\"a\",b"), "name,x\n\"'=1+\"\"a\"\",b\",-0.123456\n,7\n");
  EXPECT_EQ(formatted("json", "a\"b"),
            "[\n  {\"name\": \"a\\\"b\", \"x\": -0.123456},\n  {\"name\": null, \"x\": 7}\n]\n");
  EXPECT_EQ(formatted("markdown", "a_b|<i>"),
            "| name       |       x |\n| ---------- | ------: |\n| a_b\\|\\<i\\> | -0.1235 |\n|    "
            "        |       7 |\n");
  EXPECT_EQ(formatted("latex", "a_%&"),
            "\\begin{tabular}{lr}\n\\toprule\nname    &         x \\\\\n\\midrule\na\\_\\%\\& & "
            "$-$0.1235 \\\\\n--      &         7 \\\\\n\\bottomrule\n\\end{tabular}\n");
}

TEST(TableFormats, RoundAnEstimateToItsInterval) {
  const Table table{{"mean", "sd", "ci_low", "ci_high"},
                    {{0.123456, 0.004321, 0.118091, 0.128821}, {5432.1, 321.0, 5033.5, 5830.7}}};
  EXPECT_EQ(format_text_table(table),
            "  mean      sd  ci_low  ci_high\n0.1235  0.0043  0.1181   0.1288\n  5432     321    "
            "5034     5831\n");
}

}  // namespace
}  // namespace cnrg
