#pragma once

#include <bitset>
#include <unordered_map>

#include "courbe/svg/css/css.hpp"
#include "courbe/svg/css/properties.hpp"
#include "courbe/svg/minify.hpp"

namespace courbe::svg::passes {

/// One bit for each of `respelled_properties`.
using PropertySet = std::bitset<64>;

[[nodiscard]] std::size_t index_of(const PropertyInfo& info);

/// The property of this name in CSS, or those that it is a shorthand for or a part of.
[[nodiscard]] PropertySet properties_set_by(const Name& name);

/// The properties that a page is taken to set on any element, or to hand down to it.
[[nodiscard]] const PropertySet& page_properties();

/// What the passes need to know of the whole document. Each flag that starts with `may_` is false
/// only where that is proven: an element, a property or a unit that is not known sets all that it
/// might bear on.
struct DocumentFlags {
  bool is_library = false;      ///< it draws nothing, and holds things for other files to use
  bool is_standalone = false;   ///< nothing outside refers to its insides, and its sheets are known
  bool has_public_ids = false;  ///< a page or another file may refer to any id
  bool is_animated = false;     ///< by SMIL
  bool is_deep = false;         ///< its elements nest too deep for more groups

  bool may_have_markers = false;
  bool may_have_filters = false;
  bool may_have_paint_servers = false;
  bool may_use_font_units = false;
  bool may_use_colour = false;       ///< the property `color`, through `currentColor` or by default
  bool may_set_colour = false;       ///< below the root
  bool may_read_paint = false;       ///< of another element, as `context-fill` does
  bool may_read_attributes = false;  ///< through CSS's `attr()`
  bool may_hit_unpainted = false;  ///< `pointer-events` may give a use to a stroke or fill of none
  bool may_inherit_own = false;    ///< a property that is not inherited may be set to `inherit`
  bool may_set_geometry = false;   ///< by CSS or an animation
  bool may_transform_by_css = false;
  /// Renderers may differ on where something lies: by a number that `has_bare_point`, by
  /// `display:contents`, or by the box of a stroke, in which a clip such as `circle()` is laid out.
  bool may_be_placed_otherwise = false;
  bool may_blend = false;  ///< so that it matters which groups are drawn apart

  friend bool operator==(const DocumentFlags&, const DocumentFlags&) = default;
};

/// The flags, and what the style sheets say.
struct DocumentFacts : DocumentFlags {
  Sheet sheet;

  /// A property is contested where more than the element's attributes and `style` decide it.
  PropertySet contested_everywhere;
  /// By the key of a rule's selector. Only in a file that stands alone are classes known to stay.
  std::unordered_map<std::string_view, PropertySet> contested_by_key;

  [[nodiscard]] PropertySet contested_on(const Node& element) const;

  /// Whether a page may pick the element out by an id, a class or a `data-` attribute, to style it,
  /// to script it or to refer to it. It must then keep its name, its properties and its existence.
  [[nodiscard]] bool is_addressable(const Node& element) const;

  /// Whether a rule may match the element.
  [[nodiscard]] bool is_styled(const Node& element) const;

  /// Whether a selector or `attr()` may look at an attribute of this name, which must then stay as
  /// it is. So must a transform where something blends: in Firefox, even an identity isolates.
  [[nodiscard]] bool is_watched(const Name& attribute) const;

  /// Whether groups may come and go, and shapes change their names and places, unseen by rules.
  [[nodiscard]] bool may_restructure() const;
};

[[nodiscard]] DocumentFacts facts_of(const Document& document, const MinifyOptions& options);

/// Whether there is a graphic outside the definitions.
[[nodiscard]] bool draws_anything(const Document& document);

/// False if the value surely holds no length that depends on a font.
[[nodiscard]] bool may_depend_on_font(std::string_view value);

}  // namespace courbe::svg::passes
