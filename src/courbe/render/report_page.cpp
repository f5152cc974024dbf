#include "courbe/render/report_page.hpp"

#include <fmt/format.h>

#include <utility>

#include "courbe/support/encoding.hpp"
#include "courbe/support/text.hpp"

namespace courbe::render {
namespace {

constexpr std::string_view shared_style = R"css(
:root { color-scheme: light dark; --paper: #fff; --ink: #1c2128; --muted: #66707c; --rule: #d5dae0;
  --node: #009e73; --error: #c8440a; --warning: #e69f00; --info: #0072b2 }
@media (prefers-color-scheme: dark) {
  :root { --paper: #14171c; --ink: #e8ebef; --muted: #98a2ae; --rule: #363d47;
    --node: #2fc79b; --error: #ff7440; --warning: #f0c442; --info: #56b4e9 }
}
[hidden] { display: none !important }
body { max-width: 1040px; margin: 0 auto; padding: 12px 24px 48px; background: var(--paper);
  color: var(--ink); font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { font-size: 22px; margin-bottom: 0 }
h2 { font-size: 16px; margin: 0 0 6px }
p, small, th { color: var(--muted); font-size: 13px; font-weight: normal }
table { border-collapse: collapse; margin: 12px 0 }
th, td { padding: 3px 0 3px 32px; text-align: right; border-bottom: 1px solid var(--rule) }
th:first-child, td:first-child { padding-left: 0; text-align: left }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 8px 18px;
  align-items: center; padding: 10px 0; background: var(--paper); border-bottom: 1px solid var(--rule) }
select, input, button { font: inherit }
output { margin-left: auto; color: var(--muted) }
)css";

}  // namespace

std::string as_text(std::string_view text) { return escape_markup(valid_utf8(text)); }

std::string page_head(std::string_view title, std::string_view style) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width\">\n"
      "<title>{}</title>\n<style>{}{}</style>\n",
      as_text(title), shared_style, style);
}

// In JSON a `<` can only be within a string, where it may be escaped.
std::string data_element(std::string_view json) {
  std::string html = R"(<script type="application/json">)";
  bool is_first = true;
  for (const std::string_view part : split(json, '<')) {
    html.append(std::exchange(is_first, false) ? "" : "\\u003c").append(part);
  }
  return html + "</script>\n";
}

}  // namespace courbe::render
