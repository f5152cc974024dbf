#include "courbe/api/diff/paintable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/page.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::api {
namespace {

constexpr double default_font_size = 16;

std::string full_aspect(std::string_view stated) {
  std::vector<std::string_view> words = svg::words_of(stated);
  std::erase(words, "defer");
  const std::string_view align = words.empty() ? "xMidYMid" : words[0];
  return align == "none" ? "none"
                         : fmt::format("{} {}", align, words.size() > 1 ? words[1] : "meet");
}

bool needs_stand_in(const svg::Node& node) {
  const std::string_view address = trim(node.link());
  if (address.empty() || address.starts_with('#')) {
    return false;
  }
  return node.name == "use" || (node.name == "image" && !address.starts_with("data:image/png") &&
                                !address.starts_with("data:image/jp"));
}

void stand_in(svg::Document& document, svg::NodeId id) {
  const svg::Node& node = document[id];
  std::string address = std::string(node.link()) + full_aspect(node["preserveAspectRatio"]);
  std::erase_if(address, is_space);
  const std::size_t colour = std::hash<std::string>()(address) & 0xFFFFFFU;
  document.set_attribute(id, "style",
                         document.store(fmt::format("{};fill:#{:06x}", node["style"], colour)));
  for (const svg::Name side : {svg::Name("width"), svg::Name("height")}) {
    if (node[side].empty() || node[side] == "auto") {
      document.set_attribute(id, side, "100%");
    }
  }
  document.rename(id, "rect");
}

}  // namespace

Paintable paintable(const std::string& text) {
  svg::Document document(text);
  const svg::Sheet sheet = read_sheets(document);
  const svg::Cascade cascade(document, sheet);
  const svg::Node& element = document[document.root()];
  const svg::Root root(element, cascade.of(document.root()));
  Paintable result{.view = root.stated_page().view, .size = root.shown_size()};
  if (svg::parse_view_box(element["viewBox"])) {
    result.aspect = full_aspect(element["preserveAspectRatio"]);
  }
  bool has_text = false;
  double font_size = default_font_size;
  for (svg::NodeId id = document.root(); id < document.size(); ++id) {
    has_text |= document[id].name == "text";
    const std::string_view stated = cascade.value(id, svg::Property::font_size);
    font_size = std::max(font_size, svg::parse_length(stated, default_font_size).value_or(0));
    result.groups_fade |= !is_shape(document[id].name) && cascade.sets(id, svg::Property::opacity);
    if (needs_stand_in(document[id])) {
      stand_in(document, id);
      result.has_links = true;
    }
  }
  result.font_size = has_text ? font_size : 0;
  result.text = result.has_links ? serialise(document) : text;
  return result;
}

}  // namespace courbe::api
