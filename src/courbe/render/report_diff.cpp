#include "courbe/render/report_diff.hpp"

#include <fmt/format.h>

#include "courbe/render/report_diff_assets.hpp"
#include "courbe/render/report_page.hpp"

namespace courbe::render {

std::string diff_page(std::string_view old_name, std::string_view new_name, std::string_view json) {
  return fmt::format(
      "{}<h1>What has changed</h1>\n"
      "<p>From <b class=\"old\">{}</b> to <b class=\"new\">{}</b>. The largest changes come "
      "first.</p>\n"
      "{}{}<script>{}</script>\n</html>\n",
      page_head(fmt::format("courbe diff: {} and {}", old_name, new_name), diff_style),
      as_text(old_name), as_text(new_name), diff_body, data_element(json), diff_script);
}

}  // namespace courbe::render
