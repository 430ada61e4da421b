#include "report/page_frame.hpp"

#include <fmt/format.h>

#include "report/markup.hpp"

namespace cnrg {
namespace {

constexpr std::string_view style_sheet = R"css(
body { font: 15px/1.5 Helvetica, Arial, "Liberation Sans", sans-serif; color: #222; background: white;
       max-width: 1064px; margin: 0 auto; padding: 16px 24px 64px; overflow-wrap: break-word; }
h1 { font-size: 28px; margin: 24px 0 4px; }
h2 { font-size: 20px; margin: 40px 0 6px; padding-top: 14px; border-top: 1px solid #ddd; }
h3 { font-size: 15px; margin: 22px 0 4px; }
p, ul { max-width: 56em; margin: 8px 0; }
a { color: #0072b2; text-decoration: none; }
a:hover { text-decoration: underline; }
nav { display: flex; flex-wrap: wrap; gap: 0 18px; font-size: 14px; }
small, .aside, footer { color: #5f5f5f; font-size: 13px; }
small { font-size: 12px; display: inline-block; }
footer { margin-top: 40px; }
.warning { background: #fdf3e1; border-left: 4px solid #e69f00; padding: 8px 12px; }
.caveat { background: #f6f7f9; border-left: 4px solid #9aa5b1; padding: 6px 12px; font-size: 14px; }
.caveat.copies, .caveat.fitted { background: #fdf1e8; border-color: #d55e00; }
.tag { font-size: 11px; font-weight: normal; color: #9c4200; background: #fde5d3; border-radius: 8px;
       padding: 1px 6px; white-space: nowrap; }
li { margin: 6px 0; }
li span { display: block; color: #5f5f5f; font-size: 13px; }
summary { color: #0072b2; cursor: pointer; margin: 10px 0; font-size: 14px; }
/* A shadow shows at the right while there is more to scroll to. */
.wide { overflow-x: auto; background: linear-gradient(white, white) right / 24px 100% no-repeat local,
        linear-gradient(to left, #0003, #0000) right / 14px 100% no-repeat; }
table { border-collapse: collapse; margin: 10px 0; font-size: 13px; font-variant-numeric: tabular-nums;
        border-top: 1.5px solid #222; border-bottom: 1.5px solid #222; }
th, td { text-align: left; vertical-align: top; padding: 2px 8px; max-width: 36em; }
tr:first-child th { border-bottom: 1px solid #222; padding-block: 4px; }
tr.first { border-top: 1px solid #ccc; }
.number, .verdict { white-space: nowrap; }
.number { text-align: right; }
.best { font-weight: bold; }
.steered::after { content: "†"; color: #9c4200; font-weight: normal; position: absolute; }
td.steered { position: relative; }
.models, .scores { font-size: 12px; }
:is(.models, .scores) :is(th, td) { padding-inline: 6px 8px; }
:is(.models, .scores) td:nth-child(2) { position: sticky; left: 0; z-index: 1; background: white; }
.models .first :is(th, td, td:nth-child(2)) { background: #f6f7f9; }
td[data-gap]::after { content: attr(data-gap); position: static; display: inline-block; width: 46px;
                      color: #767676; font-size: 11px; }
td.steered[data-gap]::after { content: attr(data-gap) "†"; }
.models .number.count { padding-right: 54px; }
.scoreboard tr:has(.tag) td { color: #767676; }
.scoreboard th, .scoreboard td { padding: 3px 11px 3px 8px; }
.scoreboard th { font-weight: normal; }
.scoreboard th:first-child { position: sticky; left: 0; z-index: 1; background: white; max-width: 16em; }
.scoreboard .groups th { border: 0; padding-right: 2px; font-size: 12px; line-height: 1.2; color: #5f5f5f; }
.scoreboard .names th { border-bottom: 1px solid #222; vertical-align: bottom; font-weight: bold; }
.scoreboard .names th + th { text-align: right; white-space: nowrap; }
.scoreboard .opens, .scoreboard .groups .opens { border-left: 1px solid #ccc; }
.crowded { font-size: 12px; }
.crowded td { padding-inline: 6px 10px; }
.crowded .names span { writing-mode: vertical-rl; transform: rotate(180deg); }
.findings td { max-width: 24em; }
code { white-space: nowrap; }
pre { background: #f6f6f6; padding: 12px; font-size: 13px; overflow-x: auto; }
.figures { display: flex; flex-wrap: wrap; gap: 8px 24px; }
figure { margin: 10px 0 0; max-width: 100%; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; }
button { font: inherit; font-size: 12px; color: #0072b2; background: none; border: 0; padding: 2px 4px;
         cursor: pointer; }
button:hover { text-decoration: underline; }
@media (max-width: 720px) {
  body { padding-inline: 12px; }
  .scoreboard th:first-child, :is(.models, .scores) td:nth-child(2) { min-width: 9em; overflow-wrap: anywhere; }
  figure { overflow-x: auto; }
  figure svg[width="1056"] { min-width: 840px; }
}
@media print { nav, button { display: none; } h2 { break-after: avoid; } }
)css";

constexpr std::string_view save_script = R"js(
for (const button of document.querySelectorAll("figure button")) {
  button.addEventListener("click", () => {
    const figure = button.closest("figure");
    const text = new XMLSerializer().serializeToString(figure.querySelector("svg"));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], {type: "image/svg+xml"}));
    link.download = figure.dataset.name + ".svg";
    link.click();
  });
}
)js";

}  // namespace

std::string framed_page(std::string_view title, std::string_view body) {
  // The empty icon keeps a browser from asking a server for one.
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}</style>
</head>
<body>
{}<script>{}</script>
</body>
</html>
)",
                     markup_text(title), style_sheet, body, save_script);
}

}  // namespace cnrg
