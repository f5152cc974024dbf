#include "courbe/support/text.hpp"
#include "courbe/svg/document/replacements.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {

void shorten_sheets(Tree& tree) {
  const Sheet& sheet = tree.facts().sheet;
  std::vector<Replacement> replacements;
  for (const std::string_view block : sheet.empty_blocks) {
    replacements.push_back({block, ""});
  }
  for (const Rule& rule : sheet.rules) {
    if (rule.text.ends_with("{}") && rule.declarations.empty()) {
      replacements.push_back({rule.text, ""});
    }
    for (const Declaration& declaration : rule.declarations) {
      if (std::string value = short_css_value(declaration.name, declaration.value);
          value != declaration.value) {
        replacements.push_back({declaration.value, std::move(value)});
      }
    }
  }
  const Replacements edits(sheet.unknown.empty() ? std::move(replacements)
                                                 : std::vector<Replacement>());
  tree.edit_sheets([&](std::string_view css) { return short_css(edits.applied_to(css)); });
}

}  // namespace courbe::svg::passes
