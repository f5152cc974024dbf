#include "courbe/svg/css/properties.hpp"

#include <array>
#include <bitset>
#include <utility>

#include "courbe/support/text.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/minify/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

using Reach = PropertyInfo::Reach;
using Syntax = PropertyInfo::Syntax;

/// Null unless the property is one of `respelled_properties`.
const PropertyInfo* find_respelled(std::string_view name) {
  const PropertyInfo* info = find_property(name);
  return info != nullptr && info->syntax != Syntax::other ? info : nullptr;
}

std::size_t index_of(const PropertyInfo* info) {
  return static_cast<std::size_t>(info - respelled_properties().data());
}

/// One bit or value for each of `respelled_properties`.
constexpr std::size_t max_respelled = 40;

/// Nothing unless the value is surely valid.
std::optional<std::string> short_value(const PropertyInfo& info, std::string_view value) {
  if (!value.empty() &&
      (value == info.initial || std::ranges::count(words_of(info.words), value) > 0)) {
    return std::string(value);
  }
  const bool is_reference = value.starts_with("url(#") && value.find(')') == value.size() - 1;
  std::optional<std::string> text;
  switch (info.syntax) {
    case Syntax::paint: return is_reference ? std::string(value) : short_colour(value);
    case Syntax::colour: return short_colour(value);
    case Syntax::reference: return is_reference ? std::optional<std::string>(value) : std::nullopt;
    case Syntax::word: return std::nullopt;
    default: text = short_numbers(value, info.syntax != Syntax::number);
  }
  const bool is_valid = text && !contains(*text, "-") &&
                        (info.syntax == Syntax::lengths || !contains(*text, " ")) &&
                        (info.name != "stroke-miterlimit" || parse_number(*text) >= 1);
  return is_valid ? text : std::nullopt;
}

/// Elements whose attributes of these names are properties. On an animation, `fill` is not.
bool takes_properties(std::string_view name) {
  return is_graphic(name) || is_container(name) || is_resource(name) ||
         is_one_of(name, {"stop", "tspan", "textPath"});
}

/// An attribute, or a declaration in `style`.
struct Entry {
  Declaration declaration;
  const PropertyInfo* info;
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
    std::vector<Scope> scopes(1);  // What the parent of an element at each depth hands down.
    std::ranges::transform(respelled_properties(), scopes[0].values.begin(),
                           &PropertyInfo::initial);
    for (std::vector<std::pair<NodeId, std::size_t>> pending{{document_.root, 0}};
         !pending.empty();) {
      const auto [id, depth] = pending.back();
      pending.pop_back();
      if (takes_properties(document_[id].name)) {
        scopes.resize(depth + 2);
        scopes[depth + 1] = scopes[depth];
        clean(id, scopes[depth + 1]);
        for (const NodeId child : document_[id].children) {
          pending.emplace_back(child, depth + 1);
        }
      }
    }
  }

 private:
  struct Scope {
    std::array<std::string_view, max_respelled> values;  ///< inherited; empty if not known
    bool may_clip = false;

    [[nodiscard]] std::string_view operator[](std::string_view name) const {
      return values[index_of(find_respelled(name))];
    }
  };

  /// Notes that more than attributes and plain declarations decide this property, or those that
  /// it is a shorthand for or a part of.
  void contest(std::string_view written) {
    const std::string name = lower_case(written.substr(written.starts_with("-webkit-") ? 8 : 0));
    if (const PropertyInfo* info = find_respelled(name)) {
      contested_.set(index_of(info));
      return;
    }
    const auto extends = [](std::string_view longer, std::string_view stem) {
      return longer.size() > stem.size() && longer.starts_with(stem) && longer[stem.size()] == '-';
    };
    for (const PropertyInfo& info : respelled_properties()) {
      if (name == "all" || contains(name, "\\") || extends(info.name, name) ||
          extends(name, info.name)) {
        contested_.set(index_of(&info));
      }
    }
  }

  void find_contests(const Node& node) {
    if (is_animation(node.name)) {
      contest(trim(node["attributeName"]));
    } else if (node.find("marker")) {
      contest("marker");
    }
    std::bitset<max_respelled> stated;
    for (const Declaration& declaration : parse_declarations(node["style"])) {
      const PropertyInfo* info = find_respelled(declaration.name);
      if (info == nullptr) {
        contest(declaration.name);
        continue;
      }
      // An attribute cannot hold all that CSS can, and what is not valid overrides nothing.
      const std::string_view value = declaration.value;
      const bool is_plain = value.find_first_of("\\/(!") == std::string_view::npos &&
                            !stated[index_of(info)] && !node.find(info->name);
      if (declaration.important || (!is_plain && !short_value(*info, value))) {
        contested_.set(index_of(info));
      }
      stated.set(index_of(info));
    }
  }

  [[nodiscard]] bool is_free(const Entry& entry) const {
    return entry.info != nullptr && !contested_[index_of(entry.info)];
  }

  /// With values respelled, and without those that a later one overrides.
  std::vector<Entry> entries_of(const Node& node) {
    std::vector<Entry> entries;
    const auto add = [&](Entry entry) {
      std::string_view& value = entry.declaration.value;
      // In CSS a length needs its `px`.
      if (entry.info != nullptr &&
          (is_free(entry) || !entry.in_style || entry.info->syntax != Syntax::length)) {
        const auto text = short_value(*entry.info, value = trim(value));
        value = text && *text != value ? document_.store(*text) : value;
        entry.is_sure = text && !contains(value, "%") && !may_depend_on_font(value);
      }
      if (is_free(entry)) {
        std::erase_if(entries, [&](const Entry& old) { return old.info == entry.info; });
        entry.in_style = entry.info->reach == Reach::css_only;
      }
      entries.push_back(entry);
    };
    for (const Attribute& attribute : node.attributes) {
      const PropertyInfo* info = find_respelled(attribute.name);
      if (attribute.name != "style") {
        add({{attribute.name, attribute.value},
             info != nullptr && info->reach != Reach::css_only ? info : nullptr,
             false,
             attribute.space});
      }
    }
    for (const Declaration& declaration : parse_declarations(node["style"])) {
      add({declaration, find_respelled(declaration.name), true});
    }
    return entries;
  }

  /// Whether a property of text is proven to have no effect. Some of them lay out boxes too.
  [[nodiscard]] bool is_idle_on_text(std::string_view name, NodeId id) const {
    const bool lays_out =
        (id == document_.root && is_one_of(name, {"direction", "writing-mode"})) ||
        (name == "inline-size" && !is_one_of(document_[id].name, {"path", "g"}));
    return is_text_property(name) && !lays_out && !facts_.may_draw_text[id] &&
           !facts_.may_use_font_units;
  }

  /// Whether the property is proven to have nothing to act on. `scope` holds the element's own
  /// values.
  [[nodiscard]] bool is_idle(const Entry& entry, NodeId id, const Scope& scope) const {
    const std::string_view name = entry.declaration.name;
    if (name.starts_with("-inkscape") || (entry.in_style && name.starts_with("solid-")) ||
        (name == "enable-background" && !facts_.may_have_filters) ||
        (name == "color" && !facts_.may_use_colour) ||
        (name.starts_with("marker") && entry.declaration.value == "none" &&
         !facts_.may_have_markers) ||
        is_idle_on_text(name, id)) {
      return true;
    }
    if (!is_free(entry) || !is_shape(document_[id].name)) {
      return false;
    }
    const auto is_unused = [&](std::string_view paint) {
      return scope[paint] == "none" && !facts_.may_hit_unpainted;
    };
    if (name.starts_with("stroke-")) {
      return (is_unused("stroke") && (name != "stroke-width" || !facts_.may_have_markers)) ||
             (name == "stroke-miterlimit" &&
              is_one_of(scope["stroke-linejoin"], {"round", "bevel"}));
    }
    return name.starts_with("stop-") || name == "overflow" ||
           (name.starts_with("fill-") && is_unused("fill") && !scope.may_clip) ||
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

  /// Takes `scope` from what the element inherits to what it hands down.
  void clean(NodeId id, Scope& scope) {
    Node& node = document_[id];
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
      std::string_view own = entry.info->initial;
      std::string_view& given =
          entry.info->reach == Reach::inherited ? scope.values[index_of(entry.info)] : own;
      // The root may lie in a page, and inherit from that.
      return std::exchange(given, value) == value && entry.is_sure && id != document_.root;
    });
    for (std::size_t i = 0; i < max_respelled; ++i) {
      scope.values[i] = contested_[i] ? "" : scope.values[i];
    }
    std::erase_if(entries, [&](const Entry& entry) { return is_idle(entry, id, scope); });
    write_back(node, entries);
  }

  Document& document_;
  const DocumentFacts& facts_;
  std::bitset<max_respelled> contested_;
};

}  // namespace

void clean_properties(Document& document, const DocumentFacts& facts) {
  Cleaner(document, facts).clean();
}

bool is_inherited_property(std::string_view name) {
  const PropertyInfo* info = find_respelled(name);
  return info != nullptr && info->reach == Reach::inherited;
}

}  // namespace courbe::svg::passes
