#include "courbe/support/byte_search.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

void append_node(std::string& out, const Document& document, NodeId id);

void append_open_tag(std::string& out, const Node& node) {
  out.append("<").append(node.text);
  for (const Attribute& attribute : node.attributes) {
    append_attribute(out, attribute);
  }
}

void append_element(std::string& out, const Document& document, const Node& node) {
  append_open_tag(out, node);
  // An HTML parser would take `<div/>` for a start tag.
  if (node.children.empty() && (node.space == Space::svg || node.end_tag == Node::nowhere)) {
    out += "/>";
    return;
  }
  out += '>';
  for (const NodeId child : node.children) {
    append_node(out, document, child);
  }
  out.append("</").append(node.text).append(">");
}

void append_node(std::string& out, const Document& document, NodeId id) {
  const Node& node = document[id];
  switch (node.kind) {
    case Node::Kind::element: append_element(out, document, node); break;
    case Node::Kind::comment: out.append("<!--").append(node.text).append("-->"); break;
    case Node::Kind::instruction: out.append("<?").append(trim(node.text)).append("?>"); break;
    default: append_escaped(out, node.text, 0);
  }
}

void append_lines(std::string& out, const Document& document, NodeId id, std::size_t depth) {
  constexpr std::size_t indent = 2;
  const Node& node = document[id];
  const auto is_text = [&](NodeId child) { return document[child].kind == Node::Kind::text; };
  out.append(indent * depth, ' ');
  if (node.children.empty() || node.name.empty() || holds_text(node.name) ||
      std::ranges::any_of(node.children, is_text)) {
    append_node(out, document, id);
  } else {
    append_open_tag(out, node);
    out += ">\n";
    for (const NodeId child : node.children) {
      append_lines(out, document, child, depth + 1);
    }
    out.append(indent * depth, ' ').append("</").append(node.text).append(">");
  }
  out += '\n';
}

}  // namespace

void append_escaped(std::string& out, std::string_view text, char quote) {
  const auto is_special = [quote](char c) {
    const auto bit = [](bool is_set) { return static_cast<unsigned char>(is_set); };
    return (bit(c == '&') | bit(c == '<') | bit(c == '>') | bit(c == quote) |
            bit(static_cast<unsigned char>(c) < ' ')) != 0;
  };
  while (!text.empty()) {
    const std::string_view plain = text.substr(0, find_rare_byte(text, is_special));
    out += plain;
    if (plain.size() == text.size()) {
      return;
    }
    const char c = text[plain.size()];
    text.remove_prefix(plain.size() + 1);
    if (c == '&' || c == '<') {
      out += c == '&' ? "&amp;" : "&lt;";
    } else if (c == '>' && out.ends_with("]]")) {
      out += "&gt;";
    } else if (c == '\r' || (quote != 0 && (c == quote || c == '\n' || c == '\t'))) {
      out.append("&#").append(std::to_string(c)).append(";");
    } else {
      out += c;
    }
  }
}

void append_attribute(std::string& out, const Attribute& attribute) {
  const char quote =
      contains(attribute.value, "\"") && !contains(attribute.value, "'") ? '\'' : '"';
  out.append(" ").append(attribute.name).append({'=', quote});
  append_escaped(out, attribute.value, quote);
  out += quote;
}

std::string serialise(const Document& document, NodeId id) {
  std::string out;
  append_node(out, document, id);
  return out;
}

std::string serialise(const Document& document) {
  std::string out;
  out.reserve(document.saved().text.size());
  for (const NodeId id : document[0].children) {
    append_node(out, document, id);
  }
  return out;
}

std::string serialise_in_lines(const Document& document) {
  std::string out;
  for (const NodeId id : document[0].children) {
    append_lines(out, document, id, 0);
  }
  return out;
}

std::string serialise_without_id(const Document& document, NodeId id) {
  Node node = document[id];
  std::erase_if(node.attributes, [](const Attribute& one) { return one.name == "id"; });
  std::string out;
  append_element(out, document, node);
  return out;
}

}  // namespace courbe::svg
