#include "courbe/svg/minify.hpp"

#include "courbe/support/text.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

using passes::DocumentFacts;

bool has_font_unit(std::string_view value) {
  for (std::size_t i = 1; i + 1 < value.size(); ++i) {
    if (is_digit(value[i - 1]) && !is_digit(value[i]) &&
        is_one_of(lower_case(value.substr(i, 2)), {"em", "ex", "ch", "re", "lh", "ic"})) {
      return true;
    }
  }
  return false;
}

void note_value(std::string_view value, DocumentFacts& facts) {
  facts.uses_font_units = facts.uses_font_units || has_font_unit(value);
  facts.uses_current_colour |= contains(value, "urrent") || contains(value, "URRENT") ||
                               contains(value, "var(") || contains(value, "shadow(");
}

DocumentFacts facts_of(const Document& document) {
  DocumentFacts facts{read_sheets(document), std::vector<bool>(document.size()),
                      std::vector<bool>(document.size())};
  Links links(document);
  const auto draws_text = [](const Node& node) {
    return holds_text(node.name) && node.name != "title" && node.name != "desc";
  };
  const bool has_text = std::ranges::any_of(document.nodes, draws_text);
  for (NodeId id = document.size(); id-- > 1;) {
    const Node& node = document[id];
    if (facts.holds_text[id] || draws_text(node) ||
        (node.name == "use" && (has_text || !node.link().starts_with('#')))) {
      facts.holds_text[id] = true;
      facts.holds_text[node.parent] = true;
    }
    if (const NodeId target = links.target(node.link()); target != no_node) {
      facts.linked[target] = true;
    }
    facts.has_markers |= node.name == "marker";
    facts.has_filters |= node.name == "filter";
    facts.uses_current_colour |= node.name == "foreignObject" || draws_text(node);
    if (node.kind == Node::Kind::text && document[node.parent].local_name() == "style") {
      note_value(node.text, facts);
    }
    for (const Attribute& attribute : node.attributes) {
      if (attribute.space == Space::svg &&
          !is_one_of(attribute.name, {"d", "points", "id", "href"})) {
        note_value(attribute.value, facts);
      }
    }
  }
  return facts;
}

}  // namespace

Minified minify(std::string bytes, const MinifyOptions& options) {
  Document document(std::move(bytes));
  const auto as_it_was = [&] { return from_utf8(document.saved.text, document.saved.encoding); };
  const DocumentFacts facts = facts_of(document);
  const Sheet& sheet = facts.sheet;
  if (has_script(document) || sheet.pseudo_classes.contains("empty")) {
    return {as_it_was(),
            {"not minified: a script or a selector may depend on any part of the text"}};
  }
  const bool knows_styles = sheet.unknown.empty();
  const bool may_change_attributes = knows_styles && sheet.attributes.empty();
  const bool may_drop_elements = knows_styles && !sheet.counts_elements();

  passes::drop_comments(document);
  if (may_change_attributes) {
    passes::drop_editor_attributes(document);
    passes::clean_properties(document, facts);
    passes::clean_attributes(document, facts);
  }
  if (may_drop_elements) {
    passes::drop_unused(document, facts, options.drop_ids);
  }
  if (may_change_attributes && may_drop_elements) {
    passes::dissolve_groups(document, facts);
  }
  if (may_change_attributes) {
    passes::shorten_shapes(document, facts);
  }
  passes::drop_unused_namespaces(document);

  Minified result{passes::serialise(document)};
  if (!knows_styles) {
    result.warnings.push_back("only comments and white space are minified: " +
                              std::string(sheet.unknown));
  }
  if (result.text.size() > document.saved.text.size()) {  // Entities may have saved more.
    result.text = as_it_was();
  }
  return result;
}

}  // namespace courbe::svg
