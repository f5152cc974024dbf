#include <set>

#include "courbe/support/text.hpp"
#include "courbe/svg/document/document.hpp"
#include "courbe/svg/file.hpp"

namespace courbe::svg {

std::string self_contained(std::string bytes) {
  Document document(std::move(bytes));
  std::set<std::string> prefixes;
  const auto note = [&](std::string_view name) {
    const std::string_view prefix = name.substr(0, name.find(':'));
    if (prefix != name && prefix != "xml" && prefix != "xmlns") {
      prefixes.emplace(prefix);
    }
  };
  for (const Node& node : document.nodes) {
    note(node.is_element() ? node.text : "");
    for (const Attribute& attribute : node.attributes) {
      note(attribute.name);
    }
  }
  // A declaration on the root does no harm where an element below has its own.
  const Node& root = document[document.root];
  std::string added =
      root.text == "svg" && !root.find("xmlns") ? R"( xmlns="http://www.w3.org/2000/svg")" : "";
  for (const std::string& prefix : prefixes) {
    if (!root.find(Name("xmlns:" + prefix))) {
      added += " xmlns:" + prefix + "=\"" +
               (prefix == "xlink" ? "http://www.w3.org/1999/xlink" : "urn:undeclared:" + prefix) +
               '"';
    }
  }
  std::string text = std::move(document.saved.text);
  text.insert(root.start_tag + sizeof("<") - 1 + root.text.size(), added);
  return text.erase(0, text.starts_with("<?xml") && is_space(text[5]) ? text.find("?>") + 2 : 0);
}

}  // namespace courbe::svg
