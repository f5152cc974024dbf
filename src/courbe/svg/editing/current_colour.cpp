// The paints of a drawing are found by following `fill` and `stroke` down to all that is drawn, so
// the black of a shape that states no fill counts too. A mask's colours are no paint, and must
// stay.
#include <algorithm>
#include <set>
#include <tuple>

#include "courbe/support/text.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/document/replacements.hpp"
#include "courbe/svg/editing/editing.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

/// An opaque colour as 0xRRGGBB, or one of the values below.
using PaintKey = std::uint32_t;
constexpr PaintKey no_paint = 1U << 24U, current_paint = no_paint + 1, other_paint = no_paint + 2;
constexpr PaintKey unstated_black = no_paint + 3;

PaintKey paint_key(std::string_view value) {
  const std::string word = lower_case(trim(value));
  if (const auto colour = parse_colour(word); colour && colour->alpha == 1) {
    return colour->rgb;
  }
  return is_one_of(word, {"none", "transparent"}) ? no_paint
         : word == "currentcolor"                 ? current_paint
                                                  : other_paint;
}

/// The paints that a document uses.
class PaintSurvey {
 public:
  explicit PaintSurvey(const Document& document) {
    const Sheet sheet = read_sheets(document);
    const Cascade cascade(document, sheet);
    if (!cascade.unknown().empty()) {
      drawn.insert(other_paint);
    }
    add({document.root(), unstated_black, no_paint, Role::drawn});
    while (!pending_.empty()) {
      const Visit visit = pending_.back();
      pending_.pop_back();
      follow(document, cascade, visit);
    }
    drawn.erase(no_paint);
  }

  std::set<PaintKey> drawn;
  std::set<std::pair<NodeId, PaintKey>> in_masks;

 private:
  enum class Role : std::uint8_t { drawn, mask, definition };
  /// An element, with the fill and the stroke that it inherits.
  using Visit = std::tuple<NodeId, PaintKey, PaintKey, Role>;

  void add(const Visit& visit) {
    if (seen_.insert(visit).second) {
      pending_.push_back(visit);
    }
  }

  void note(NodeId id, PaintKey paint, Role role) {
    if (role == Role::drawn) {
      drawn.insert(paint);
    } else if (role == Role::mask) {
      in_masks.emplace(id, paint);
    }
  }

  PaintKey own_paint(const Cascade& cascade, NodeId id, Property property, PaintKey inherited,
                     Role role) {
    for (const Setting& setting : cascade.of(id)) {
      if (setting.property == property && setting.source == Setting::Source::possible) {
        note(id, paint_key(setting.value), role);
      }
    }
    const std::string_view value = trim(cascade.value(id, property));
    return value.empty() || value == "inherit" ? inherited : paint_key(value);
  }

  void follow(const Document& document, const Cascade& cascade, const Visit& visit) {
    auto [id, fill, stroke, role] = visit;
    const Node& node = document[id];
    role = node.name == "mask"     ? Role::mask
           : node.name == "marker" ? Role::drawn
           : node.name == "defs" || is_resource(node.name) || node.name.empty() ||
                   cascade.value(id, Property::display) == "none"
               ? Role::definition
               : role;
    fill = own_paint(cascade, id, Property::fill, fill, role);
    stroke = own_paint(cascade, id, Property::stroke, stroke, role);
    const bool has_text =
        holds_text(node.name) && !is_named(node.name, "title", "desc") &&
        std::ranges::any_of(node.children, [&](NodeId child) {
          return document[child].kind == Node::Kind::text && !trim(document[child].text).empty();
        });
    if (is_shape(node.name) || has_text) {
      note(id, node.name == "line" ? no_paint : fill, role);
      note(id, stroke, role);
    }
    const NodeId shown = node.name == "use" ? document.target(node.link()) : no_node;
    if (is_named(node.name, "image", "foreignObject") ||
        (node.name == "use" && !node.link().starts_with('#'))) {
      note(id, other_paint, role);
    } else if (shown != no_node) {
      add({shown, fill, stroke, role});
    }
    for (const NodeId child : node.children) {
      // A symbol that nothing in the file shows is drawn from outside.
      const bool is_symbol = document[child].name == "symbol";
      if (document[child].is_element() && !(is_symbol && is_shown(document, child))) {
        add({child, fill, stroke, is_symbol ? Role::drawn : role});
      }
    }
  }

  bool is_shown(const Document& document, NodeId symbol) {
    if (!shown_) {
      shown_.emplace();
      for (const Node& node : document.nodes()) {
        shown_->insert(node.name == "use" ? document.target(node.link()) : no_node);
      }
    }
    return shown_->contains(symbol);
  }

  std::set<Visit> seen_;
  std::vector<Visit> pending_;
  std::optional<std::set<NodeId>> shown_;
};

/// Replaces the colour outside masks and clips. It takes `color` away, which would fix the colour.
void replace_colour(Document& document, PaintKey colour, bool is_unstated) {
  const auto is_replaced = [&](const Name& name, std::string_view value) {
    return is_named(name, "fill", "stroke") && paint_key(value) == colour;
  };
  const auto replace_in = [&](std::span<const Declaration> declarations,
                              std::vector<Replacement>& all) {
    for (const Declaration& one : declarations) {
      if (is_replaced(one.name, one.value) || one.name == "color") {
        all.push_back({one.value, "currentColor"});
      }
    }
  };
  std::vector<Replacement> in_rules;
  for (const Rule& rule : read_sheets(document).rules) {
    replace_in(rule.declarations, in_rules);
  }
  const Replacements in_sheets(std::move(in_rules));
  std::vector<bool> stays(document.size());
  for (NodeId id = document.root(); id < document.size(); ++id) {
    const Node& node = document[id];
    stays[id] = stays[node.parent] || is_named(node.name, "mask", "clipPath");
    if (node.kind == Node::Kind::text && document[node.parent].name == "style") {
      document.set_text(id, document.store(in_sheets.applied_to(node.text)));
    }
    if (stays[id] || node.name.empty()) {
      continue;
    }
    document.remove_attribute(id, "color");
    remove_declarations_if(document, id,
                           [](const Declaration& one) { return one.name == "color"; });
    for (const Attribute& one : node.attributes) {
      if (is_replaced(one.name, one.value)) {
        document.set_attribute(id, one.name, "currentColor");
      } else if (one.name == "style") {
        std::vector<Replacement> all;
        replace_in(parse_declarations(one.value), all);
        document.set_attribute(id, one.name,
                               document.store(Replacements(std::move(all)).applied_to(one.value)));
      }
    }
  }
  if (is_unstated) {
    document.set_attribute(document.root(), "fill", "currentColor");
  }
}

}  // namespace

void use_current_colour(Document& document, std::vector<Warning>& warnings) {
  const auto refuse = [&](const std::string& cause) {
    warnings.push_back({Warning::Code::unused_option, "its colours are kept: " + cause});
  };
  const PaintSurvey before(document);
  std::set<PaintKey> paints = before.drawn;
  const bool is_unstated = paints.erase(unstated_black) > 0;
  if (is_unstated) {
    paints.insert(0);
  }
  if (paints.empty() || paints == std::set{current_paint}) {
    return;
  }
  if (paints.size() > 1 || paints.contains(other_paint)) {
    refuse("it is not drawn in one plain, opaque colour");
    return;
  }
  Document trial = document;
  replace_colour(trial, *paints.begin(), is_unstated);
  if (const PaintSurvey after(trial); after.in_masks != before.in_masks) {
    refuse("a mask shares its colour");
  } else if (after.drawn != std::set{current_paint}) {
    refuse("its colour is also set where it cannot be replaced");
  } else {
    replace_colour(document, *paints.begin(), is_unstated);
  }
}

}  // namespace courbe::svg
