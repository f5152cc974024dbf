#include "courbe/svg/store.hpp"

#include <algorithm>
#include <unordered_map>

#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/svg/appearance/source_edit.hpp"
#include "courbe/svg/repaint.hpp"
#include "courbe/svg/shape.hpp"

namespace courbe::svg {
namespace {

class Storer {
 public:
  explicit Storer(Document& document) : document_(document) {}

  /// `added` is the outline that a filter has added beside this one, if any.
  void store(NodeId id, const Outline& outline, const Outline* added, const Speller& spelling_of) {
    if (added != nullptr && added->repaint == Repaint::dropped) {
      added = nullptr;
    }
    if (outline.repaint != Repaint::dropped && added != nullptr) {
      store_pair(id, outline, *added, spelling_of);
    } else if (const Outline& drawn = added != nullptr ? *added : outline;
               drawn.repaint != Repaint::dropped) {
      store_one(id, drawn, spelling_of);
    } else if (outline.appearance && outline.appearance->may_be_removed) {
      replace(id, {});
    } else {
      set_geometry(document_, id, "path", "");
    }
  }

  /// Puts the elements that take the place of others among their parents' children.
  void finish() {
    for (const auto& [parent, replaced] : replacements_) {
      std::vector<NodeId> children;
      for (const NodeId child : document_[parent].children) {
        const auto found = replaced.find(child);
        if (found == replaced.end()) {
          children.push_back(child);
        } else {
          children.insert(children.end(), found->second.begin(), found->second.end());
        }
      }
      document_.set_children(parent, std::move(children));
    }
  }

 private:
  void replace(NodeId id, std::vector<NodeId> others) {
    replacements_[document_[id].parent][id] = std::move(others);
  }

  void store_one(NodeId id, const Outline& outline, const Speller& spelling_of) {
    if (outline.changed) {
      const Spelling spelling = spelling_of(outline);
      set_geometry(document_, id,
                   !spelling.is_point_list    ? Name("path")
                   : outline.path[0].closed() ? Name("polygon")
                                              : "polyline",
                   spelling.text);
    }
    if (outline.repaint != Repaint::none && outline.appearance) {
      repaint(document_, id, outline);
    }
    document_[id].geometry.nodes = count_nodes(outline.path);
  }

  /// The added one goes on top unless the stroke was below the fill. A group takes their opacity.
  void store_pair(NodeId id, const Outline& outline, const Outline& added,
                  const Speller& spelling_of) {
    const NodeId copy = document_.add_copy(id);
    document_.remove_attribute(copy, "id");
    store_one(id, outline, spelling_of);
    store_one(copy, added, spelling_of);
    const Appearance& appearance = *outline.appearance;
    std::vector<NodeId> pair =
        appearance.stroke_is_below ? std::vector{copy, id} : std::vector{id, copy};
    if (appearance.opacity == "1") {
      replace(id, std::move(pair));
      return;
    }
    std::ranges::for_each(pair, [&](NodeId one) { clear_opacity(document_, one, appearance); });
    const NodeId parent = document_[id].parent;
    const NodeId group = document_.add_element(id, "g");
    // The element's prefix may be declared on itself.
    for (const Attribute& attribute : document_[id].attributes) {
      if (attribute.space == Space::xmlns) {
        document_.set_attribute(group, attribute);
      }
    }
    document_.set_attribute(group, "opacity", document_.store(appearance.opacity));
    document_.set_children(group, std::move(pair));
    replacements_[parent][id] = {group};
  }

  Document& document_;
  /// By parent, and then by the element that is replaced.
  std::unordered_map<NodeId, std::unordered_map<NodeId, std::vector<NodeId>>> replacements_;
};

}  // namespace

void store(const Drawing& drawing, Document& document, const Speller& spell) {
  repeat_edits(drawing, document);
  const std::vector<Outline>& outlines = drawing.outlines;
  require(static_cast<std::size_t>(std::ranges::count(outlines, false, &Outline::is_added)) ==
              document.shapes().size(),
          "the drawing no longer has one outline for each shape of its file");
  std::vector<Spelling> spellings(outlines.size());
  parallel_for_alike(outlines.size(), [&](std::size_t i) {
    if (outlines[i].changed && outlines[i].repaint != Repaint::dropped) {
      spellings[i] = spell(outlines[i]);
    }
  });
  const Speller spelling_of = [&](const Outline& outline) {
    return std::move(spellings[static_cast<std::size_t>(&outline - outlines.data())]);
  };
  Storer storer(document);
  auto shape = document.shapes().begin();
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    if (!outlines[i].is_added) {
      const bool has_added = i + 1 < outlines.size() && outlines[i + 1].is_added;
      storer.store(*shape++, outlines[i], has_added ? &outlines[i + 1] : nullptr, spelling_of);
    }
  }
  storer.finish();
}

}  // namespace courbe::svg
