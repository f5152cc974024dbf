// The targets for `--minify` and `--standalone`.
#include <array>
#include <string>

#include "courbe/api/rewrite.hpp"
#include "courbe/support/error.hpp"
#include "courbe/svg/file.hpp"
#include "target.hpp"

namespace courbe::fuzz {
namespace {

/// Whatever is read must come out within the tolerance, as a document that can be read again.
void restructure(std::string_view bytes) {
  for (const bool standalone : {false, true}) {
    const api::RewriteOptions options{.chain = {{api::simplify_step({{"effort", "fast"}})}},
                                      .minify = true,
                                      .standalone = standalone};
    const api::RewriteResult result =
        api::rewrite({"fuzz", std::string(bytes), api::Format::svg}, options);
    expect(result.deviation <= result.tolerance, "the deviation is within the tolerance");
    try {
      (void)svg::read(result.files.at(0).bytes);
    } catch (const Error& error) {
      expect(false, error.what(), result.files[0].bytes);
    }
  }
}

const std::array minify_targets{Target("restructure", restructure)};

}  // namespace
}  // namespace courbe::fuzz
