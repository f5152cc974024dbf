#include "courbe/svg/pipeline.hpp"

#include <algorithm>

#include "courbe/support/byte_search.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/page.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/passes/rounding/rounder.hpp"
#include "courbe/svg/passes/schedule.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/read.hpp"
#include "courbe/svg/store.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

using passes::Tree;

double default_tolerance(const Page& page) {
  return page.automatic_tolerance.value_or(page.default_share * page.size);
}

bool surely_draws_a_fill(Tree& tree) {
  const passes::PageMaps maps(tree);
  return std::ranges::any_of(tree.document.shapes(), [&](NodeId id) {
    const passes::Scope scope = tree.inheritance().own(id);
    return maps.inner(id).is_known() && tree[id].name != "line" &&
           !is_one_of(scope["fill"], {"", "none", "transparent"});
  });
}

/// The page follows the ink where the root states no view, or where that may be all hairlines.
Page find_page(Tree& tree) {
  const Document& document = tree.document;
  const Cascade cascade(document, tree.facts().sheet);
  const Root root(document[document.root()], cascade.of(document.root()));
  Drawing empty{root.stated_page()};
  if (empty.page.view.empty() || !surely_draws_a_fill(tree)) {
    return read_drawing(document).page;
  }
  root.complete_page(empty);
  return empty.page;
}

bool is_written_compactly(const Document& document) {
  const SavedFile& saved = document.saved();
  return saved.encoding == xml::Encoding{} && saved.text.ends_with('>') &&
         !saved.text.starts_with("<?xml ") && serialise(document) == saved.text;
}

}  // namespace

Pipeline::Pipeline(std::string bytes, PipelineOptions options)
    : options_(std::move(options)), document_(std::make_shared<Document>(std::move(bytes))) {
  options_.tolerance = options_.tolerance ? options_.tolerance : default_tolerance;
  document_->outside_sheets_are_fonts = options_.minify.assume_fonts_only;
  if (options_.minifies) {
    begin_minifying();
  }
}

void Pipeline::begin_minifying() {
  require_id_prefix(options_.minify.id_prefix);
  Tree& tree = tree_.emplace(*document_, options_.minify);
  const Sheet& sheet = tree.facts().sheet;
  if (has_script(*document_) || sheet.pseudo_classes.contains("empty")) {
    warnings_.push_back(
        {Warning::Code::left_alone,
         "not minified: a script or a selector may depend on any part of the text"});
    tree_.reset();
    return;
  }
  if (!sheet.unknown.empty()) {
    warnings_.push_back(
        {Warning::Code::partly_done,
         "only comments and white space are minified: " + std::string(sheet.unknown) +
             (sheet.imports && !document_->outside_sheets_are_fonts
                  ? "; if it only loads fonts, give --assume-fonts-only"
                  : "")});
  }
  if (options_.minify.standalone) {
    page_ = find_page(tree);  // The passes may change the ink.
  }
  if (would_grow()) {
    tree_.reset();
    return;
  }
  set_scale(tree);
  document_->drop_dtd();
  is_compact_ = is_written_compactly(*document_);
}

void Pipeline::set_scale(Tree& tree) const {
  if (page_) {
    tree.tolerance = options_.tolerance(*page_);
    tree.keeps_detail = tree.tolerance == page_->automatic_tolerance;
  }
}

/// A DTD may save more bytes than minifying does.
bool Pipeline::would_grow() const {
  const std::string& text = document_->saved().text;
  if (!contains(text, "<!ENTITY") && !contains(text, "<!ATTLIST")) {
    return false;
  }
  Document copy = *document_;
  copy.drop_dtd();
  Tree trial(copy, options_.minify);
  set_scale(trial);
  return passes::settle(trial).size() > text.size();
}

/// Any filter gains by the paths that are made of some shapes. One that does more than simplify may
/// name an outline or measure it, so the document keeps its structure until it has run.
void Pipeline::prepare() {
  if (options_.only_simplifies) {
    passes::prepare_geometry(*tree_);
    return;
  }
  Tree plain(*document_, {.drop_ids = options_.minify.drop_ids});
  passes::clean(plain);
  tree_.emplace(*document_, options_.minify).nodes_dropped = plain.nodes_dropped;
  set_scale(*tree_);
}

Drawing Pipeline::read() {
  const std::vector<std::string> names =
      tree_ ? shape_names(*document_) : std::vector<std::string>();
  if (tree_) {
    prepare();
  }
  Drawing drawing = read_with_paints(document_, names);
  nodes_read_ = count_nodes(drawing) + (tree_ ? tree_->nodes_dropped : 0);
  if (shares_tolerance()) {
    share_tolerance(drawing);
  }
  return drawing;
}

/// Rounds the numbers outside path data, and sets a part of the tolerance aside for merging paths.
void Pipeline::share_tolerance(Drawing& drawing) {
  Tree& tree = *tree_;
  drawing.page = page_.value_or(drawing.page);
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    Keep& keep = drawing.outlines[i].keep;
    keep.element_name = tree.facts().is_addressable(tree[document_->shapes()[i]]);
    // No page can give the strokes of a file that stands alone new dashes.
    keep.start &= !tree.options.standalone;
  }
  tolerance_ = options_.tolerance(drawing.page);
  passes::round_numbers(tree, drawing, tolerance_);
  if (tree.may_restructure() && drawing.outlines.size() > 1) {
    for (Outline& outline : drawing.outlines) {
      outline.tolerance_share *= 1 - passes::merging_share;
    }
  }
}

void Pipeline::store(Drawing& drawing) {
  is_stored_ = true;
  const bool is_for_gzip = shares_tolerance() && options_.minify.standalone;
  const auto write = [&] {
    svg::store(drawing, *document_, [&](const Outline& outline) {
      return is_for_gzip ? passes::spell_for_gzip(outline) : spell(outline);
    });
  };
  if (shares_tolerance()) {
    passes::respell_outlines(*document_, drawing, tolerance_);
    tree_->stage = Tree::Stage::simplified;
  }
  if (tree_) {
    is_filtered_ = tree_->run([&](Tree&) { write(); });
  } else {
    write();
    document_->renumber();
  }
}

Pipeline::Result Pipeline::finish() {
  const std::string& source = document_->saved().text;
  Result result;
  if (!tree_) {
    result = {reprint(*document_), document_->revision() > 0};
  } else if (shares_tolerance()) {
    result.text = passes::settle(*tree_);
    if (is_compact_ && result.text.size() >= source.size() && options_.minify.id_prefix.empty()) {
      return {source, false, nodes_read_};
    }
    result.changed = !is_compact_ || result.text != source;
  } else {
    result.text =
        passes::settle(*tree_, is_compact_ && !is_filtered_ ? std::optional(source) : std::nullopt);
    result.changed = !is_compact_ || result.text != source;
  }
  for (const NodeId id : document_->shapes()) {
    result.nodes += is_stored_ ? nodes_of_shape((*document_)[id]) : 0;
  }
  return result;
}

}  // namespace courbe::svg
