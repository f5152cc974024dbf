#include <array>
#include <bitset>
#include <unordered_map>
#include <utility>

#include "courbe/support/text.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/minify/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

enum class Type : std::uint8_t { paint, colour, number, length, lengths, reference, word };
enum class Reach : std::uint8_t { inherited, own, own_in_css };

struct Trait {
  std::string_view name;
  Type type;
  Reach reach;
  std::string_view initial;  ///< in its shortest spelling; empty if that depends on the context
  std::string_view words;    ///< valid besides the initial value
};

constexpr Trait traits[] = {
    {"fill", Type::paint, Reach::inherited, "#000", "none"},
    {"fill-rule", Type::word, Reach::inherited, "nonzero", "evenodd"},
    {"fill-opacity", Type::number, Reach::inherited, "1"},
    {"stroke", Type::paint, Reach::inherited, "none"},
    {"stroke-width", Type::length, Reach::inherited, "1"},
    {"stroke-opacity", Type::number, Reach::inherited, "1"},
    {"stroke-linecap", Type::word, Reach::inherited, "butt", "round square"},
    {"stroke-linejoin", Type::word, Reach::inherited, "miter", "round bevel"},
    {"stroke-miterlimit", Type::number, Reach::inherited, "4"},
    {"stroke-dasharray", Type::lengths, Reach::inherited, "none"},
    {"stroke-dashoffset", Type::length, Reach::inherited, "0"},
    {"marker-start", Type::reference, Reach::inherited, "none"},
    {"marker-mid", Type::reference, Reach::inherited, "none"},
    {"marker-end", Type::reference, Reach::inherited, "none"},
    {"clip-rule", Type::word, Reach::inherited, "nonzero", "evenodd"},
    {"paint-order", Type::word, Reach::inherited, "normal"},
    {"visibility", Type::word, Reach::inherited, "visible", "hidden"},
    {"color", Type::colour, Reach::inherited},
    {"color-interpolation", Type::word, Reach::inherited, "sRGB", "linearRGB"},
    {"color-interpolation-filters", Type::word, Reach::inherited, "linearRGB", "sRGB"},
    {"color-rendering", Type::word, Reach::inherited, "auto"},
    {"image-rendering", Type::word, Reach::inherited, "auto"},
    {"shape-rendering", Type::word, Reach::inherited, "auto", "crispEdges geometricPrecision"},
    {"text-anchor", Type::word, Reach::inherited, "start", "middle end"},
    {"font-family", Type::word, Reach::inherited},
    {"font-size", Type::length, Reach::inherited},
    {"font-style", Type::word, Reach::inherited, "", "normal italic oblique"},
    {"font-weight", Type::word, Reach::inherited, "", "normal bold 400 700"},
    {"opacity", Type::number, Reach::own, "1"},
    {"stop-color", Type::colour, Reach::own, "#000"},
    {"stop-opacity", Type::number, Reach::own, "1"},
    {"display", Type::word, Reach::own, "inline", "none"},
    {"overflow", Type::word, Reach::own, "", "visible hidden"},
    {"vector-effect", Type::word, Reach::own, "none", "non-scaling-stroke"},
    {"clip-path", Type::reference, Reach::own, "none"},
    {"mask", Type::reference, Reach::own, "none"},
    {"filter", Type::reference, Reach::own, "none"},
    {"isolation", Type::word, Reach::own_in_css, "auto", "isolate"},
    {"mix-blend-mode", Type::word, Reach::own_in_css, "normal"}};

constexpr std::size_t trait_count = std::size(traits);

const Trait* find_trait(std::string_view name) {
  static const auto table = [] {
    std::unordered_map<std::string_view, const Trait*> all;
    for (const Trait& trait : traits) {
      all.emplace(trait.name, &trait);
    }
    return all;
  }();
  const auto found = table.find(name);
  return found == table.end() ? nullptr : found->second;
}

std::size_t index_of(const Trait* trait) { return static_cast<std::size_t>(trait - traits); }

/// Nothing unless the value is surely valid.
std::optional<std::string> short_value(const Trait& trait, std::string_view value) {
  if (!value.empty() &&
      (value == trait.initial || std::ranges::count(words_of(trait.words), value) > 0)) {
    return std::string(value);
  }
  const bool is_reference = value.starts_with("url(#") && value.find(')') == value.size() - 1;
  std::optional<std::string> text;
  switch (trait.type) {
    case Type::paint: return is_reference ? std::string(value) : short_colour(value);
    case Type::colour: return short_colour(value);
    case Type::reference: return is_reference ? std::optional<std::string>(value) : std::nullopt;
    case Type::word: return std::nullopt;
    default: text = short_numbers(value, trait.type != Type::number);
  }
  const bool is_valid = text && !contains(*text, "-") &&
                        (trait.type == Type::lengths || !contains(*text, " ")) &&
                        (trait.name != "stroke-miterlimit" || parse_number(*text) >= 1);
  return is_valid ? text : std::nullopt;
}

bool is_text_property(std::string_view name) {
  return name.starts_with("font") || name.starts_with("text-") ||
         is_one_of(name, {"line-height", "letter-spacing", "word-spacing", "writing-mode",
                          "direction", "baseline-shift", "dominant-baseline", "white-space",
                          "block-progression", "inline-size", "shape-padding"});
}

/// Elements whose attributes of these names are properties. On an animation, `fill` is not.
bool takes_properties(std::string_view name) {
  return is_graphic(name) || is_container(name) || is_resource(name) ||
         is_one_of(name, {"stop", "tspan", "textPath"});
}

/// An attribute, or a declaration in `style`.
struct Entry {
  Declaration declaration;
  const Trait* trait;
  bool in_style;
  Space space = Space::svg;
  bool is_sure = false;  ///< its value is valid, and means the same on any element
};

class Cleaner {
 public:
  Cleaner(Document& document, const DocumentFacts& facts) : document_(document), facts_(facts) {
    for (const Rule& rule : facts.sheet.rules) {
      std::ranges::for_each(rule.declarations, [&](const Declaration& d) { contest(d.name); });
    }
    for (const Keyframes& frames : facts.sheet.keyframes) {
      std::ranges::for_each(frames.declarations, [&](const Declaration& d) { contest(d.name); });
    }
    std::ranges::for_each(document.nodes, [&](const Node& node) { find_contests(node); });
  }

  void clean() {
    Scope scope;
    std::ranges::transform(traits, scope.values.begin(), &Trait::initial);
    clean(document_.root, scope);
  }

 private:
  struct Scope {
    std::array<std::string_view, trait_count> values;  ///< inherited; empty if not known
    bool may_clip = false;

    [[nodiscard]] std::string_view operator[](std::string_view name) const {
      return values[index_of(find_trait(name))];
    }
  };

  /// Notes that more than attributes and plain declarations decide this property, or those that
  /// it is a shorthand for or a part of.
  void contest(std::string_view written) {
    const std::string name = lower_case(written.substr(written.starts_with("-webkit-") ? 8 : 0));
    if (const Trait* trait = find_trait(name)) {
      contested_.set(index_of(trait));
      return;
    }
    const auto extends = [](std::string_view longer, std::string_view stem) {
      return longer.size() > stem.size() && longer.starts_with(stem) && longer[stem.size()] == '-';
    };
    for (const Trait& trait : traits) {
      if (name == "all" || contains(name, "\\") || extends(trait.name, name) ||
          extends(name, trait.name)) {
        contested_.set(index_of(&trait));
      }
    }
  }

  void find_contests(const Node& node) {
    if (is_animation(node.name)) {
      contest(trim(node["attributeName"]));
    } else if (node.find("marker")) {
      contest("marker");
    }
    std::bitset<trait_count> stated;
    for (const Declaration& declaration : parse_declarations(node["style"])) {
      const Trait* trait = find_trait(declaration.name);
      if (trait == nullptr) {
        contest(declaration.name);
        continue;
      }
      // An attribute cannot hold all that CSS can, and what is not valid overrides nothing.
      const std::string_view value = declaration.value;
      const bool is_plain = value.find_first_of("\\/(!") == std::string_view::npos &&
                            !stated[index_of(trait)] && !node.find(trait->name);
      if (declaration.important || (!is_plain && !short_value(*trait, value))) {
        contested_.set(index_of(trait));
      }
      stated.set(index_of(trait));
    }
  }

  [[nodiscard]] bool is_free(const Entry& entry) const {
    return entry.trait != nullptr && !contested_[index_of(entry.trait)];
  }

  /// With values respelled, and without those that a later one overrides.
  std::vector<Entry> entries_of(const Node& node) {
    std::vector<Entry> entries;
    const auto add = [&](Entry entry) {
      std::string_view& value = entry.declaration.value;
      // In CSS a length needs its `px`.
      if (entry.trait != nullptr &&
          (is_free(entry) || !entry.in_style || entry.trait->type != Type::length)) {
        const auto text = short_value(*entry.trait, value = trim(value));
        value = text && *text != value ? document_.store(*text) : value;
        entry.is_sure = text && !contains(value, "%") && !contains(value, "em") &&
                        !value.ends_with("ex") && !contains(value, "ex ");
      }
      if (is_free(entry)) {
        std::erase_if(entries, [&](const Entry& old) { return old.trait == entry.trait; });
        entry.in_style = entry.trait->reach == Reach::own_in_css;
      }
      entries.push_back(entry);
    };
    for (const Attribute& attribute : node.attributes) {
      const Trait* trait = find_trait(attribute.name);
      if (attribute.name != "style") {
        add({{attribute.name, attribute.value},
             trait != nullptr && trait->reach != Reach::own_in_css ? trait : nullptr,
             false,
             attribute.space});
      }
    }
    for (const Declaration& declaration : parse_declarations(node["style"])) {
      add({declaration, find_trait(declaration.name), true});
    }
    return entries;
  }

  /// Whether the property has nothing to act on. `scope` holds the element's own values.
  [[nodiscard]] bool is_idle(const Entry& entry, NodeId id, const Scope& scope) const {
    const std::string_view name = entry.declaration.name;
    if (name.starts_with("-inkscape") || (entry.in_style && name.starts_with("solid-")) ||
        (name == "enable-background" && !facts_.has_filters) ||
        (name == "color" && !facts_.uses_current_colour) ||
        (name.starts_with("marker") && entry.declaration.value == "none" && !facts_.has_markers) ||
        (is_text_property(name) && !facts_.holds_text[id] && !facts_.uses_font_units)) {
      return true;
    }
    if (!is_free(entry) || !is_shape(document_[id].name)) {
      return false;
    }
    if (name.starts_with("stroke-")) {
      return (scope["stroke"] == "none" && !facts_.has_markers) ||
             (scope["stroke"] == "none" && name != "stroke-width") ||
             (name == "stroke-miterlimit" &&
              is_one_of(scope["stroke-linejoin"], {"round", "bevel"}));
    }
    return name.starts_with("stop-") || name == "overflow" ||
           (name.starts_with("fill-") && scope["fill"] == "none" && !scope.may_clip) ||
           (name == "clip-rule" && !scope.may_clip);
  }

  void write_back(Node& node, const std::vector<Entry>& entries) {
    node.attributes.clear();
    std::string style;
    for (const Entry& entry : entries) {
      const Declaration& declaration = entry.declaration;
      if (entry.in_style) {
        style.append(style.empty() ? "" : ";").append(declaration.name).append(":");
        style.append(declaration.value).append(declaration.important ? "!important" : "");
      } else {
        node.attributes.push_back({declaration.name, declaration.value, entry.space});
      }
    }
    if (!style.empty()) {
      node.attributes.push_back({"style", document_.store(style)});
    }
  }

  void clean(NodeId id, Scope scope) {
    Node& node = document_[id];
    if (!takes_properties(node.name)) {
      return;
    }
    // What is drawn elsewhere inherits from there, and a class invites styles from outside.
    const bool is_reusable = facts_.linked[id] || node.name == "symbol" ||
                             (is_graphic(node.name) && document_[node.parent].name == "defs");
    if (is_reusable || node.find("class")) {
      scope.values = {};
    }
    scope.may_clip |= is_reusable || node.name == "clipPath";

    std::vector<Entry> entries = entries_of(node);
    std::erase_if(entries, [&](const Entry& entry) {
      if (!is_free(entry)) {
        return false;
      }
      const std::string_view value = entry.is_sure ? entry.declaration.value : "";
      std::string_view own = entry.trait->initial;
      std::string_view& given =
          entry.trait->reach == Reach::inherited ? scope.values[index_of(entry.trait)] : own;
      // The root may lie in a page, and inherit from that.
      return std::exchange(given, value) == value && entry.is_sure && id != document_.root;
    });
    for (std::size_t i = 0; i < trait_count; ++i) {
      scope.values[i] = contested_[i] ? "" : scope.values[i];
    }
    std::erase_if(entries, [&](const Entry& entry) { return is_idle(entry, id, scope); });
    write_back(node, entries);
    for (const NodeId child : node.children) {
      clean(child, scope);
    }
  }

  Document& document_;
  const DocumentFacts& facts_;
  std::bitset<trait_count> contested_;
};

}  // namespace

void clean_properties(Document& document, const DocumentFacts& facts) {
  Cleaner(document, facts).clean();
}

bool is_inherited_property(std::string_view name) {
  const Trait* trait = find_trait(name);
  return trait != nullptr && trait->reach == Reach::inherited;
}

}  // namespace courbe::svg::passes
