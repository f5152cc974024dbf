#pragma once

#include <string>

#include "courbe/api/rewrite.hpp"
#include "courbe/svg/pipeline.hpp"

namespace courbe::test {

/// What the passes of `--standalone` make of a file, even if the minified one is smaller.
inline std::string restructured(const std::string& source) {
  svg::Pipeline pipeline(
      source, {.minifies = true, .minify = {.standalone = true}, .only_simplifies = true});
  Drawing drawing = pipeline.read();
  const Chain chain{{api::simplify_step()}};
  chain.apply(drawing);
  chain.round(drawing);
  pipeline.store(drawing);
  return pipeline.finish().text;
}

}  // namespace courbe::test
