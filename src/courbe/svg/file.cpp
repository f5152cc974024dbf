#include "courbe/svg/file.hpp"

#include <set>

#include "courbe/support/text.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/read.hpp"
#include "courbe/svg/store.hpp"

namespace courbe::svg {

File read(std::string bytes, const ReadOptions& options) {
  const auto document = std::make_shared<Document>(std::move(bytes));
  document->outside_sheets_are_fonts = options.assume_fonts_only;
  return {read_with_paints(document), document};
}

std::string write(const Drawing& drawing, const Document& original) {
  Document document = original;
  store(drawing, document, [](const Outline& outline) { return spell(outline); });
  document.renumber();
  return reprint(document);
}

std::string self_contained(std::string bytes) {
  Document document(std::move(bytes));
  std::set<std::string> prefixes;
  const auto note = [&](std::string_view name) {
    const std::string_view prefix = name.substr(0, name.find(':'));
    if (prefix != name && prefix != "xml" && prefix != "xmlns") {
      prefixes.emplace(prefix);
    }
  };
  for (const Node& node : document.nodes()) {
    note(node.is_element() ? node.text : "");
    for (const Attribute& attribute : node.attributes) {
      note(attribute.name);
    }
  }
  // A declaration on the root does no harm where an element below has its own.
  const Node& root = document[document.root()];
  std::string added =
      root.text == "svg" && !root.find("xmlns") ? R"( xmlns="http://www.w3.org/2000/svg")" : "";
  for (const std::string& prefix : prefixes) {
    if (!root.find(Name("xmlns:" + prefix))) {
      added += " xmlns:" + prefix + "=\"" +
               (prefix == "xlink" ? "http://www.w3.org/1999/xlink" : "urn:undeclared:" + prefix) +
               '"';
    }
  }
  std::string text = document.saved().text;
  text.insert(root.start_tag + sizeof("<") - 1 + root.text.size(), added);
  return text.erase(
      0, trim(text).starts_with("<?xml") && is_space(trim(text)[5]) ? text.find("?>") + 2 : 0);
}

}  // namespace courbe::svg
