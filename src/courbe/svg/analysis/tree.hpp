#pragma once

#include <functional>
#include <optional>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/analysis/inheritance.hpp"
#include "courbe/svg/minify.hpp"

namespace courbe::svg::passes {

/// A document that is being minified, and what is known of it. That is worked out when a pass first
/// asks for it, and again after a pass has changed the document. A pass sees the nodes in document
/// order, and the knowledge as it was before its own edits, if it asks before it edits.
class Tree {
 public:
  Tree(Document& edited, MinifyOptions minify_options)
      : document(edited), options(std::move(minify_options)), values(edited) {}

  [[nodiscard]] const Node& operator[](NodeId id) const { return document[id]; }

  [[nodiscard]] const DocumentFacts& facts();
  [[nodiscard]] const References& references();
  [[nodiscard]] const Inheritance& inheritance();

  /// See `DocumentFacts::may_restructure`.
  [[nodiscard]] bool may_restructure() {
    return facts().may_restructure() && !references().has_cycle();
  }

  /// Returns whether the pass has changed the document.
  bool run(const std::function<void(Tree&)>& pass);

  /// The same, but a pass that has changed nothing is not run again until something else has.
  bool run_unless_idle(void (*pass)(Tree&));

  /// Has the facts worked out again, if the document has changed. They stay true without this, but
  /// may forbid more than they must.
  void renew_facts();

  void set(NodeId id, const Name& name, const std::string& value);

  /// Sets the attribute, or removes it if `value` is its default.
  void set_unless(NodeId id, const Name& name, const std::string& value,
                  std::string_view default_value);

  /// Calls `edit` with the text of each style sheet, and keeps what it returns.
  void edit_sheets(const std::function<std::string(std::string_view)>& edit);

  Document& document;
  const MinifyOptions options;
  PropertyValues values;

  /// Set if the file stands alone: how far an outline may move on the page. Passes that move none
  /// take it as the scale of what can be seen.
  double tolerance = 0;
  bool keeps_detail = false;  ///< it is the automatic tolerance, of which thin ink gets a share
  enum class Stage : std::uint8_t {
    not_simplified,
    awaits_simplifying,  ///< so the length of path data says nothing yet
    simplified,          ///< so new path data must be signed
  };
  Stage stage = Stage::not_simplified;
  /// Paths have been scaled to save bytes, so some of those can be spent on a smaller gzipped file.
  bool is_scaled = false;
  bool has_prefixed_ids = false;  ///< set once an id that lacked the prefix has been given it
  std::size_t nodes_dropped = 0;  ///< of the outlines of the shapes that were taken out

 private:
  void count_dropped_nodes();

  std::optional<DocumentFacts> facts_;
  std::optional<References> references_;
  std::optional<Inheritance> inheritance_;

  std::vector<void (*)(Tree&)> idle_passes_;
  bool have_sheets_changed_ = false;
  bool have_facts_aged_ = false;
};

}  // namespace courbe::svg::passes
