#include "courbe/svg/minify.hpp"

#include <algorithm>
#include <iterator>
#include <memory>

#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/read.hpp"
#include "courbe/svg/shape.hpp"

namespace courbe::svg {
namespace {

/// One pass may open the way for an earlier one, so all are repeated. Most documents need one
/// round, and a second that changes nothing.
constexpr int max_minify_rounds = 16;

/// Runs each pass that is safe on the tree. Returns what held some back; empty if nothing did.
std::string run_passes(Document& document, const passes::DocumentFacts& facts,
                       const MinifyOptions& options) {
  const Sheet& sheet = facts.sheet;
  const bool knows_styles = sheet.unknown.empty();
  const bool may_change_attributes = knows_styles && sheet.attributes.empty();
  const bool may_drop_elements = knows_styles && !sheet.counts_elements();

  passes::drop_comments(document);
  if (may_change_attributes) {
    passes::drop_editor_attributes(document);
    passes::clean_properties(document, facts);
    passes::clean_attributes(document, facts);
  }
  if (may_drop_elements) {
    passes::drop_unused(document, facts, options.drop_ids);
  }
  if (may_change_attributes && may_drop_elements && !facts.may_inherit_own) {
    passes::dissolve_groups(document, facts);
  }
  if (may_change_attributes) {
    passes::shorten_shapes(document, facts);
  }
  passes::drop_unused_namespaces(document);

  return knows_styles ? ""
                      : "only comments and white space are minified: " + std::string(sheet.unknown);
}

/// A document that minifying would not change.
struct Settled {
  std::unique_ptr<Document> document;
  std::vector<ShapeLabel> labels;  ///< of its shapes, as they stood in the user's file
  std::vector<std::string> warnings;
  bool changed = false;
  std::size_t nodes_dropped = 0;

  /// Takes out the labels of the shapes that are no longer in the tree.
  void forget_dropped_shapes() {
    std::vector<bool> is_in_tree(document->size());
    passes::for_each_element(*document, [&](NodeId id) { is_in_tree[id] = true; });
    std::vector<ShapeLabel> kept;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      if (const NodeId id = document->shapes[i]; is_in_tree[id]) {
        kept.push_back(std::move(labels[i]));
      } else {
        nodes_dropped += count_nodes(read_shape((*document)[id], {}).path);
      }
    }
    labels = std::move(kept);
  }
};

Settled settle(std::string bytes, const MinifyOptions& options) {
  Settled result{std::make_unique<Document>(std::move(bytes))};
  for (std::size_t i = 0; i < result.document->shapes.size(); ++i) {
    result.labels.push_back(label_of(*result.document, i));
  }
  for (int round = 0; round < max_minify_rounds; ++round) {
    Document& document = *result.document;
    const passes::DocumentFacts facts = passes::facts_of(document);
    if (has_script(document) || facts.sheet.pseudo_classes.contains("empty")) {
      result.warnings.emplace_back(
          "not minified: a script or a selector may depend on any part of the text");
      break;
    }
    if (std::string held_back = run_passes(document, facts, options);
        round == 0 && !held_back.empty()) {
      result.warnings.push_back(std::move(held_back));
    }
    std::string text = passes::serialise(document);
    const SavedText& saved = document.saved;
    if (text == saved.text && saved.encoding.name == "UTF-8" && saved.encoding.mark.empty()) {
      break;
    }
    const bool has_grown = round == 0 && text.size() > saved.text.size();  // Entities saved more.
    if (has_grown) {
      text = from_utf8(saved.text, saved.encoding);
    } else {
      result.forget_dropped_shapes();
      result.changed = true;
    }
    const bool was_compressed = saved.compressed;
    if (saved.guessed) {
      result.warnings.push_back(guessed_encoding(saved));
    }
    result.document.reset();  // A large map should not be in memory twice.
    result.document = std::make_unique<Document>(std::move(text));
    result.document->saved.compressed = was_compressed;
    if (has_grown) {
      break;
    }
  }
  return result;
}

}  // namespace

Minified minify(std::string bytes, const MinifyOptions& options) {
  Settled settled = settle(std::move(bytes), options);
  SavedText& saved = settled.document->saved;
  return {from_utf8(std::move(saved.text), saved.encoding), std::move(settled.warnings)};
}

MinifiedFile read_minified(std::string bytes, const MinifyOptions& options) {
  const Settled settled = settle(std::move(bytes), options);
  File file = read(*settled.document, settled.labels);
  std::ranges::copy(settled.warnings, std::back_inserter(file.drawing.warnings));
  return {std::move(file), settled.changed, settled.nodes_dropped};
}

}  // namespace courbe::svg
