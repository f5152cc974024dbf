#include "courbe/api/diff/unpainted.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "courbe/api/rewrite.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::api {
namespace {

/// For each feature, such as "animations", the texts that make it up, in any order.
using Features = std::map<std::string, std::set<std::string>>;

/// librsvg paints this one, so it is not reported as unpainted.
constexpr const char* text_feature = "text";

/// The name and attributes of an element, whatever their order and prefixes.
std::string tag_text(const svg::Node& node) {
  std::set<std::string> attributes;
  for (const svg::Attribute& attribute : node.attributes) {
    const bool is_id =
        attribute.name == "id" || (attribute.is_link() && attribute.value.starts_with('#'));
    if (attribute.space != svg::Space::xmlns && !is_id) {
      attributes.insert(
          fmt::format(" {}={}", svg::unprefixed(attribute.name).text(), attribute.value));
    }
  }
  std::string text(node.local_name().text());
  for (const std::string& attribute : attributes) {
    text += attribute;
  }
  return text;
}

/// Optimisers rename ids, so each `url(#id)` becomes `url(#)`.
std::string without_ids(std::string text) {
  constexpr std::string_view opening = "url(#";
  for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
    at += opening.size();
    text.erase(at, text.find_first_of(")<", at) - at);
  }
  return text;
}

/// The characters in an element, without white space, which the picture shows.
std::string characters_in(const svg::Document& document, svg::NodeId id) {
  const svg::Node& node = document[id];
  std::string text(node.kind == svg::Node::Kind::text ? node.text : "");
  std::erase_if(text, is_space);
  for (const svg::NodeId child : node.children) {
    if (!svg::is_named(document[child].name, "title", "desc")) {
      text += characters_in(document, child);
    }
  }
  return text;
}

/// As attributes state it for the element or around it.
std::string_view family_of(const svg::Document& document, svg::NodeId id) {
  for (; id != svg::no_node; id = document[id].parent) {
    for (const svg::Declaration& declaration : svg::parse_declarations(document[id]["style"])) {
      if (svg::is_named(declaration.name, "font", "font-family")) {
        return declaration.value;
      }
    }
    if (const auto family = document[id].find("font-family")) {
      return *family;
    }
  }
  return "";
}

/// Whether librsvg passes over the declaration.
bool is_beyond_librsvg(const svg::Declaration& declaration) {
  const svg::Name& name = declaration.name;
  const std::string_view value = declaration.value;
  return name.starts_with("--") || name.starts_with("background") || name.starts_with("border") ||
         name.starts_with("animation") || name.starts_with("transform-") ||
         name.starts_with("offset") || name.text().ends_with("-shadow") ||
         svg::is_named(name, "rotate", "scale", "translate", "d", "mask-image") ||
         (name == "clip-path" && !svg::contains(value, "url(")) || svg::contains(value, "var(") ||
         svg::contains(value, "calc(") || svg::contains(value, "light-dark(");
}

std::string declaration_text(const svg::Declaration& declaration) {
  if (const auto colour = svg::parse_colour(declaration.value); colour && colour->alpha == 1) {
    return fmt::format("{}:#{:06x}", declaration.name.text(), colour->rgb);
  }
  return fmt::format("{}:{}", declaration.name.text(), declaration.value);
}

void add_sheets(const svg::Document& document, Features& features) {
  const svg::Sheet sheet = read_sheets(document);
  for (const svg::Keyframes& keyframes : sheet.keyframes) {
    features["animations"].emplace(keyframes.text);
  }
  for (const svg::FontFace& face : sheet.font_faces) {
    features["fonts"].emplace(face.text);
  }
  for (const svg::Rule& rule : sheet.rules) {
    for (const svg::Declaration& declaration : rule.declarations) {
      if (rule.conditional || svg::contains(rule.head, ":") || is_beyond_librsvg(declaration)) {
        features["styles"].insert(declaration_text(declaration));
      } else if (svg::is_named(declaration.name, "font", "font-family")) {
        features[text_feature].insert(declaration_text(declaration));
      }
    }
  }
}

void add_features(const svg::Document& document, svg::NodeId id, Features& features) {
  const svg::Node& node = document[id];
  if (is_animation(node.name)) {
    features["animations"].insert(tag_text(node));
  } else if (node.name == "script") {
    features["scripts"].insert(tag_text(node) + characters_in(document, id));
  } else if (node.name == "foreignObject") {
    std::string text;
    for (const svg::NodeId child : node.children) {
      text += document[child].is_element() ? serialise_without_id(document, child) : "";
    }
    features["HTML"].insert(without_ids(std::move(text)));
  } else if (node.name == "view") {
    features["views"].insert(tag_text(node));
  } else if (node.name == "textPath") {
    features["text on paths"].insert(characters_in(document, id) + ' ' + tag_text(node));
  } else if (node.name == "style") {
    const std::string css = characters_in(document, id);
    for (std::size_t at = css.find("@import"); at != std::string::npos;
         at = css.find("@import", at + 1)) {
      const std::string_view rest = std::string_view(css).substr(at);
      features["styles"].emplace(rest.substr(0, svg::find_outside(rest, ";")));
    }
  }
  if (svg::is_named(node.name, "text", "tspan") && !characters_in(document, id).empty()) {
    const std::string_view family = family_of(document, id);
    if (node.name == "text" || family != family_of(document, node.parent)) {
      features[text_feature].insert(fmt::format("\"{}\"{}{}", characters_in(document, id),
                                                family.empty() ? "" : " set in ", family));
    }
  }
  std::vector<svg::Declaration> declarations = svg::parse_declarations(node["style"]);
  for (const svg::Attribute& attribute : node.attributes) {
    if (attribute.name == "transform-origin" || svg::contains(attribute.value, "var(")) {
      declarations.push_back({attribute.name, attribute.value});
    } else if (attribute.name.starts_with("on")) {
      features["scripts"].insert(declaration_text({attribute.name, attribute.value}));
    }
  }
  for (const svg::Declaration& declaration : declarations) {
    if (is_beyond_librsvg(declaration)) {
      features["styles"].insert(declaration_text(declaration));
    }
  }
}

Features features_of(const std::string& text) {
  const svg::Document document(text);
  Features features;
  add_sheets(document, features);
  for (svg::NodeId id = 0; id < document.size(); ++id) {
    const svg::Node& node = document[id];
    if (!node.name.empty()) {
      add_features(document, id, features);
    } else if (node.kind == svg::Node::Kind::instruction &&
               node.text.starts_with("xml-stylesheet")) {
      features["styles"].emplace(trim(node.text));
    }
  }
  return features;
}

/// Those of the document once it is spelled in one way, and rid of what can never show.
Features normal_features(const std::string& text) {
  if (features_of(text).empty()) {
    return {};
  }
  return features_of(rewrite({"", text, Format::svg}, {.standalone = true}).files.at(0).bytes);
}

/// The first text of `own` that `other` lacks.
std::optional<std::string> first_not_in(const std::set<std::string>& own,
                                        const std::set<std::string>& other) {
  const auto found =
      std::ranges::find_if(own, [&](const std::string& text) { return !other.contains(text); });
  return found == own.end() ? std::nullopt : std::optional(*found);
}

/// The texts from a little before their first difference, and no longer than a line can hold.
void shorten(std::optional<std::string>& a, std::optional<std::string>& b) {
  constexpr std::size_t shown = 60;
  const std::size_t common =
      a && b ? static_cast<std::size_t>(std::ranges::mismatch(*a, *b).in1 - a->begin()) : 0;
  for (std::optional<std::string>* one : {&a, &b}) {
    if (!*one || (*one)->size() <= shown) {
      continue;
    }
    const std::string& text = **one;
    const auto boundary = [&](std::size_t at) {  // of a character in UTF-8
      while (at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U) {
        ++at;
      }
      return std::min(at, text.size());
    };
    const std::size_t begin = boundary(common - std::min(common, shown / 2));
    const std::size_t end = boundary(begin + shown);
    *one = (begin > 0 ? "..." : "") + text.substr(begin, end - begin) +
           (end < text.size() ? "..." : "");
  }
}

}  // namespace

void compare_unpainted(const std::array<std::string, 2>& texts, DiffResult& result) {
  Features a = normal_features(texts[0]);
  Features b = normal_features(texts[1]);
  for (const auto& feature : b) {
    a.try_emplace(feature.first);
  }
  for (const auto& [name, own] : a) {
    if (name != text_feature) {
      result.unpainted.push_back(name);
    }
    auto first = first_not_in(own, b[name]);
    auto second = first_not_in(b[name], own);
    if (first || second) {
      shorten(first, second);
      result.changes.push_back({name == text_feature ? Change::Kind::text : Change::Kind::unpainted,
                                name == text_feature ? "" : name, first, second});
    }
  }
}

}  // namespace courbe::api
