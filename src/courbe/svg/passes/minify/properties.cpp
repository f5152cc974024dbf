#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

using Reach = PropertyInfo::Reach;

/// An attribute, or a declaration in `style`.
struct Entry {
  Declaration declaration;
  const PropertyInfo* info;
  bool in_style;
  Space space = Space::svg;
};

/// Cleans one element by what it states itself. A property that is not contested there is free: to
/// the file, it may stand as an attribute or in `style` alike. The rules of a page outrank only an
/// attribute, so what a page may set stays where it is written.
class PropertyCleaner {
 public:
  explicit PropertyCleaner(Tree& tree) : tree_(tree), facts_(tree.facts()) {}

  void clean(NodeId id) {
    id_ = id;
    node_ = &tree_[id];
    const std::optional<std::string_view> old_style = node_->find("style");
    style_ = parse_declarations(old_style.value_or(""));
    entries_.clear();
    find_contests();
    is_addressable_ =
        facts_.is_addressable(*node_) || (id == tree_.document.root() && !facts_.is_standalone);
    ranked_ = is_addressable_        ? ~PropertySet{}
              : facts_.is_standalone ? PropertySet{}
                                     : page_properties();
    for (const Attribute& attribute : node_->attributes) {
      const PropertyInfo* info = find_respelled(attribute.name);
      if (attribute.name != "style") {
        add({{attribute.name, attribute.value},
             info != nullptr && info->reach != Reach::css_only ? info : nullptr,
             false,
             attribute.space});
      }
    }
    for (const Declaration& declaration : style_) {
      add({declaration, find_respelled(declaration.name), true});
    }
    std::erase_if(entries_, [&](const Entry& entry) { return is_idle(entry); });
    attributes_.clear();
    std::vector<Declaration> style;
    for (const Entry& entry : entries_) {
      if (entry.in_style) {
        style.push_back(entry.declaration);
      } else {
        attributes_.push_back({entry.declaration.name, entry.declaration.value, entry.space});
      }
    }
    if (const std::string text = style_text(style); !text.empty()) {
      attributes_.push_back({"style", old_style == text ? *old_style : tree_.document.store(text)});
    }
    tree_.document.set_attributes(id, attributes_);
  }

 private:
  void find_contests() {
    contested_ = facts_.contested_on(*node_);
    for (const Declaration& declaration : style_) {
      const PropertyInfo* info = find_respelled(declaration.name);
      if (info == nullptr) {
        contested_ |= properties_set_by(declaration.name);
        continue;
      }
      // An attribute cannot hold all that CSS can, and what is not valid overrides nothing.
      if (declaration.important || tree_.values.read(*info, declaration.value).text.empty() ||
          may_lack_unit(declaration)) {
        contested_.set(index_of(*info));
      }
    }
  }

  [[nodiscard]] bool is_free(const Entry& entry) const {
    return entry.info != nullptr && !contested_[index_of(*entry.info)];
  }

  [[nodiscard]] bool is_ranked(const Entry& entry) const {
    return entry.in_style && entry.info != nullptr && ranked_[index_of(*entry.info)];
  }

  /// Respells the value, and drops an earlier entry that this one overrides.
  void add(Entry entry) {
    std::string_view& value = entry.declaration.value;
    const bool is_attribute = !entry.in_style || (is_free(entry) && !is_ranked(entry) &&
                                                  entry.info->reach != Reach::css_only);
    // In CSS a font's size needs its `px`.
    const bool may_respell =
        entry.info != nullptr && (entry.in_style ? is_attribute || entry.info->name != "font-size"
                                                 : !facts_.is_watched(entry.declaration.name));
    if (const std::string_view text = may_respell ? tree_.values.read(*entry.info, value).text : "";
        !text.empty() && text != value) {
      value = text;
    }
    if (is_free(entry)) {
      std::erase_if(entries_, [&](const Entry& old) { return old.info == entry.info; });
    }
    entry.in_style = !is_attribute;
    entries_.push_back(entry);
  }

  /// Whether a property of text is proven to have no effect. Some of them lay out boxes too.
  [[nodiscard]] bool is_idle_on_text(const Name& name) const {
    const bool lays_out =
        (id_ == tree_.document.root() && is_named(name, "direction", "writing-mode")) ||
        (name == "inline-size" && !is_named(node_->name, "path", "g"));
    return is_text_property(name) && !lays_out && !facts_.may_use_font_units &&
           !tree_.references().may_draw_text(id_);
  }

  /// Whether the property is proven to have no effect, whatever the element inherits.
  [[nodiscard]] bool is_idle(const Entry& entry) const {
    const Name name = entry.declaration.name;
    const std::string_view value = entry.declaration.value;
    if (!entry.in_style && facts_.is_watched(name)) {
      return false;
    }
    // No browser knows these.
    if (name.starts_with("-inkscape") || (entry.in_style && name.starts_with("solid-")) ||
        (name == "enable-background" && !facts_.may_have_filters)) {
      return true;
    }
    if (is_addressable_) {  // A script may put text into a group, but not into a shape.
      return is_shape(node_->name) && is_idle_on_text(name);
    }
    if ((name == "color" && !facts_.may_use_colour && facts_.is_standalone) ||
        (name.starts_with("marker") && value == "none" && !facts_.may_have_markers) ||
        is_idle_on_text(name)) {
      return true;
    }
    const bool is_default = is_free(entry) && !is_ranked(entry) &&
                            entry.info->reach != Reach::inherited && !value.empty() &&
                            value == entry.info->initial;
    const bool is_plain = is_shape(node_->name) || (node_->name == "g" && !facts_.may_inherit_own);
    return is_default ||
           (is_free(entry) && is_plain && (name.starts_with("stop-") || name == "overflow"));
  }

  Tree& tree_;
  const DocumentFacts& facts_;
  NodeId id_ = no_node;
  const Node* node_ = nullptr;
  std::vector<Declaration> style_;
  PropertySet contested_;
  PropertySet ranked_;           ///< those that must not leave `style`
  bool is_addressable_ = false;  ///< a page may pick it out, as it may the root
  std::vector<Entry> entries_;
  std::vector<Attribute> attributes_;
};

}  // namespace

// No edit bears on which elements may draw text, so the references can wait until that is asked.
void clean_properties(Tree& tree) {
  if (tree.facts().is_watched("style")) {
    return;
  }
  std::vector<bool> is_svg(tree.document.size());  // It and its ancestors take properties.
  is_svg[0] = true;
  PropertyCleaner cleaner(tree);
  for (NodeId id = tree.document.root(); id < tree.document.size(); ++id) {
    const Node& node = tree[id];
    is_svg[id] = is_svg[node.parent] && takes_properties(node.name);
    if (is_svg[id]) {
      cleaner.clean(id);
    } else if (node.find("style")) {
      tree.set_unless(id, "style", style_text(parse_declarations(node["style"])), "");
    }
  }
}

}  // namespace courbe::svg::passes
