#include "courbe/svg/pipeline.hpp"

#include <algorithm>

#include "courbe/support/byte_search.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/editing/editing.hpp"
#include "courbe/svg/kept_commands.hpp"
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

bool has_removable(Document& document, const Edits& edits) {
  const std::uint64_t before = document.revision();
  apply_removals(document, edits);
  return document.revision() > before;
}

bool takes_from_dtd(const Document& document) {
  return document.has_attribute_defaults() ||
         std::ranges::count(document.nodes(), Node::Origin::entity, &Node::origin) > 0;
}

}  // namespace

Pipeline::Pipeline(std::string bytes, PipelineOptions options)
    : options_(std::move(options)), document_(std::make_shared<Document>(std::move(bytes))) {
  options_.tolerance = options_.tolerance ? options_.tolerance : default_tolerance;
  document_->outside_sheets_are_fonts = options_.minify.assume_fonts_only;
  document_->scripts_ignore_geometry = options_.trusts_scripts;
  edit();
  if (options_.minifies) {
    begin_minifying();
  }
}

void Pipeline::edit() {
  Document& document = *document_;
  MinifyOptions& minify = options_.minify;
  const bool has_dtd_content = takes_from_dtd(document);
  apply_edits(document, options_.edits, warnings_);
  minify.keeps_root_id |= options_.edits.sets("id");
  if (!minify.id_prefix.empty()) {
    require_id_prefix(minify.id_prefix);
    const auto stays = [&](NodeId id) {
      return id == document.root() ? minify.keeps_root_id
                                   : minify.standalone && is_named_from_outside(document[id]);
    };
    prefix_ids(document, minify.id_prefix, stays, warnings_);
  }
  may_reprint_ = !has_dtd_content || document.revision() == 0;
}

void Pipeline::begin_minifying() {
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
  is_compact_ = is_as_written_anew();
}

bool Pipeline::is_as_written_anew() const {
  const SavedFile& saved = document_->saved();
  if (saved.encoding != xml::Encoding{} || saved.text.starts_with("<?xml ") ||
      !saved.text.ends_with(options_.pretty ? '\n' : '>')) {
    return false;
  }
  if (!options_.pretty) {
    return serialise(*document_) == saved.text;
  }
  Document sorted = *document_;
  return written_anew(sorted) == saved.text;
}

void Pipeline::set_scale(Tree& tree) const {
  if (page_) {
    tree.tolerance = options_.tolerance(*page_);
    tree.keeps_detail = options_.keeps_detail;
  }
}

/// A DTD may save more bytes than minifying does.
bool Pipeline::would_grow() const {
  const std::string& text = document_->saved().text;
  if (options_.pretty || !may_reprint_ ||
      (!contains(text, "<!ENTITY") && !contains(text, "<!ATTLIST"))) {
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
  Tree plain(*document_,
             {.drop_ids = options_.minify.drop_ids, .keeps_shapes = options_.minify.keeps_shapes});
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
  keep_what_is_asked(drawing);
  return drawing;
}

void Pipeline::keep_what_is_asked(Drawing& drawing) {
  // A script may look for an element by its name.
  if (options_.minify.keeps_shapes || (options_.trusts_scripts && has_script(*document_))) {
    for (Outline& outline : drawing.outlines) {
      outline.keep.element_name = true;
      outline.form = outline.form == Form::point_list && options_.only_simplifies
                         ? Form::fixed_point_list
                         : outline.form;
    }
  }
  if (options_.minify.keeps_nodes) {
    const auto round = [&] {
      round_and_keep_commands(*document_, drawing, options_.tolerance(drawing.page));
    };
    if (tree_) {
      tree_->run([&](Tree&) { round(); });
    } else {
      round();
    }
  }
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
    if (tree.may_restructure()) {
      passes::tidy_fill(drawing.outlines[i]);
    }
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
  const bool is_for_gzip = shares_tolerance() && tree_->is_scaled;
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

/// Minifying may have dropped or respelled what the user has set, so that is set again.
std::string Pipeline::written_anew(Document& document) const {
  set_root_attributes(document, options_.edits.root_attributes);
  if (!options_.pretty) {
    return serialise(document);
  }
  Tree tree(document, {});
  passes::sort_attributes(tree);
  return serialise_in_lines(document);
}

Pipeline::Result Pipeline::write_minified() {
  const std::string& source = document_->saved().text;
  const Edits& edits = options_.edits;
  const bool may_stay = is_compact_ && (shares_tolerance() || !is_filtered_);
  Result result{passes::settle(*tree_)};
  if (options_.pretty || edits.removes() || !edits.root_attributes.empty()) {
    Document minified(std::move(result.text));
    result.text = written_anew(minified);
    result.has_removable = edits.removes() && has_removable(minified, edits);
  }
  if (may_stay && result.text.size() >= source.size()) {
    return {source, false};
  }
  result.is_speculative =
      tree_->is_scaled || std::ranges::any_of(document_->nodes(), [](const Node& node) {
        return node.is_element() && node.origin != Node::Origin::text;
      });
  result.changed = result.text != source || document_->saved().encoding != xml::Encoding{};
  return result;
}

Pipeline::Result Pipeline::finish() {
  const SavedFile& saved = document_->saved();
  Result result;
  if (tree_) {
    result = write_minified();
  } else if (options_.pretty || !may_reprint_) {
    result.text = written_anew(*document_);
    result.changed = result.text != saved.text || saved.encoding != xml::Encoding{};
  } else {
    result.text = reprint(*document_);
    result.changed = document_->revision() > 0;
  }
  if (shares_tolerance() && !result.changed) {
    result.nodes = nodes_read_;
    return result;
  }
  for (const NodeId id : document_->shapes()) {
    result.nodes += is_stored_ ? nodes_of_shape((*document_)[id]) : 0;
  }
  return result;
}

}  // namespace courbe::svg
