#include "courbe/svg/minify.hpp"

#include "courbe/support/byte_search.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/pipeline.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {

void require_id_prefix(std::string_view prefix) {
  const bool is_name = leading_name(prefix) == prefix && is_ascii(prefix);
  if (!prefix.empty() && (!is_name || is_digit(prefix[0]) || prefix[0] == '-')) {
    throw Error(
        "an id prefix takes ASCII letters, digits, '_' and '-', and starts with a letter or '_', "
        "but is '" +
        std::string(prefix) + "'");
  }
}

Minified minify(std::string bytes, const MinifyOptions& options) {
  Pipeline pipeline(std::move(bytes), {.minifies = true, .minify = options});
  return {pipeline.finish().text, pipeline.warnings()};
}

}  // namespace courbe::svg
