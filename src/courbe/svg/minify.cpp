#include "courbe/svg/minify.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <unordered_map>

#include "courbe/support/byte_search.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/page.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/passes/rounding/rounder.hpp"
#include "courbe/svg/passes/schedule.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/read.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

using passes::Tree;

using ToleranceOnPage = std::function<double(const Page&)>;

double default_tolerance(const Page& page) {
  return page.automatic_tolerance.value_or(page.default_share * page.size);
}

/// A document with its tree of edits, and what the user is told of it.
class Minification {
 public:
  Minification(std::string bytes, const MinifyOptions& options)
      : document(std::move(bytes)), tree(document, options) {
    require_id_prefix(options.id_prefix);
    document.outside_sheets_are_fonts = options.assume_fonts_only;
    for (std::size_t i = 0; i < document.shapes.size(); ++i) {
      labels_.push_back(label_of(document, i));
    }
  }

  /// False if the document must stay as it is. Else it is made ready for the passes.
  bool begin(const ToleranceOnPage& tolerance) {
    const Sheet& sheet = tree.facts().sheet;
    if (has_script(document) || sheet.pseudo_classes.contains("empty")) {
      warnings.emplace_back(
          "not minified: a script or a selector may depend on any part of the text");
      return false;
    }
    if (!sheet.unknown.empty()) {
      warnings.push_back(
          "only comments and white space are minified: " + std::string(sheet.unknown) +
          (sheet.imports && !document.outside_sheets_are_fonts
               ? "; if it only loads fonts, give --assume-fonts-only"
               : ""));
    }
    if (tree.options.standalone) {
      page_ = find_page();
      tree.tolerance = tolerance(*page_);
      tree.keeps_detail = tree.tolerance == page_->automatic_tolerance;
    }
    // The result has no DTD, and elements from entities are written out like any others.
    document.has_attribute_defaults = false;
    for (Node& node : document.nodes) {
      node.start_tag = node.start_tag == Node::nowhere ? 0 : node.start_tag;
    }
    return true;
  }

  /// Whether a DTD may have saved more bytes than minifying does.
  [[nodiscard]] bool may_grow() const {
    return contains(document.saved.text, "<!ENTITY") || contains(document.saved.text, "<!ATTLIST");
  }

  /// The text, if it is written just as the tree would be.
  [[nodiscard]] std::optional<std::string> text_if_canonical() const {
    const SavedText& saved = document.saved;
    const bool may_be = saved.encoding.name == "UTF-8" && saved.encoding.mark.empty() &&
                        saved.text.ends_with('>') && !saved.text.starts_with("<?xml ");
    return may_be && serialise(document) == saved.text ? std::optional(saved.text) : std::nullopt;
  }

  [[nodiscard]] std::string original() const {
    return from_utf8(document.saved.text, document.saved.encoding);
  }

  /// Of the shapes that are left, as they stood in the user's file.
  [[nodiscard]] std::vector<ShapeLabel> labels() const {
    std::vector<ShapeLabel> all;
    for (std::size_t i = 0; i < document.shapes.size(); ++i) {
      const std::uint32_t number = document[document.shapes[i]].shape_number;
      all.push_back(number > 0 ? labels_[number - 1] : label_of(document, i));
    }
    return all;
  }

  [[nodiscard]] Drawing drawing() {
    Drawing result = read_drawing(document, labels());
    result.page = page_.value_or(result.page);
    for (std::size_t i = 0; i < result.outlines.size(); ++i) {
      Keep& keep = result.outlines[i].keep;
      keep.element_name = tree.facts().is_addressable(document[document.shapes[i]]);
      // No page can give the strokes of a file that stands alone new dashes.
      keep.start &= !tree.options.standalone;
    }
    return result;
  }

  Document document;
  Tree tree;
  std::vector<std::string> warnings;

 private:
  [[nodiscard]] bool surely_draws_a_fill() {
    const passes::PageMaps maps(tree);
    return std::ranges::any_of(document.shapes, [&](NodeId id) {
      const passes::Scope scope = tree.inheritance().own(id);
      return maps.inner(id).is_known() && document[id].name != "line" &&
             !is_one_of(scope["fill"], {"", "none", "transparent"});
    });
  }

  /// The page follows the ink where the root states no view, or where that may be all hairlines.
  /// The passes may change the ink.
  [[nodiscard]] Page find_page() {
    Links links(document);
    const Cascade cascade(document, tree.facts().sheet, links);
    const Root root(document[document.root], cascade.of(document.root));
    Drawing empty{root.stated_page()};
    if (empty.page.view.empty() || !surely_draws_a_fill()) {
      return read_drawing(document, {}).page;
    }
    root.complete_page(empty);
    return empty.page;
  }

  std::vector<ShapeLabel> labels_;
  std::optional<Page> page_;
};

/// The text after the exact passes; nothing if the document stays as it is.
std::optional<std::string> minify_exactly(Minification& job, const ToleranceOnPage& tolerance) {
  if (!job.begin(tolerance)) {
    return std::nullopt;
  }
  std::string text = passes::settle(job.tree, job.text_if_canonical());
  const bool has_grown = text.size() > job.document.saved.text.size() && job.may_grow();
  return has_grown ? std::nullopt : std::optional(std::move(text));
}

void round_numbers(Tree& tree, Drawing& drawing, double tolerance) {
  const passes::DocumentFacts& facts = tree.facts();
  if (!facts.sheet.unknown.empty() || facts.is_animated || facts.may_be_placed_otherwise ||
      tree.references().has_cycle() || !(tolerance > 0 && tolerance < infinity)) {
    return;
  }
  passes::Rounder rounder(tree, drawing, tolerance);
  tree.run([&](Tree&) {
    passes::round_positions(rounder);
    passes::round_shapes(rounder);
    passes::round_paint(rounder);
  });
}

bool has_changed_outline(const Drawing& drawing) {
  return std::ranges::any_of(drawing.outlines, &Outline::changed);
}

/// For a document that is not minified.
Simplified simplify_paths_only(Minification& job, const PathSimplifier& simplifier) {
  File file = read(job.original(), {.assume_fonts_only = job.document.outside_sheets_are_fonts});
  const std::size_t nodes_in = count_nodes(file.drawing);
  simplifier.apply(file.drawing);
  return {write(file.drawing, *file.original),
          has_changed_outline(file.drawing),
          false,
          nodes_in,
          count_nodes(file.drawing),
          std::move(file.drawing)};
}

Simplified finish(Minification& job, Drawing drawing, std::size_t nodes_in, double tolerance) {
  job.tree.run([&](Tree& tree) { passes::write_outlines(tree, drawing, tolerance); });
  job.tree.stage = Tree::Stage::simplified;
  // Path data that the passes leave where it is need not be read again.
  std::unordered_map<const char*, std::size_t> nodes_of_data;
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    const Path path = std::exchange(drawing.outlines[i].path, {});
    if (const Node& shape = job.document[job.document.shapes[i]]; shape.name == "path") {
      nodes_of_data.emplace(shape["d"].data(), count_nodes(path));
    }
  }
  Simplified result{passes::settle(job.tree), true, false, nodes_in};
  for (const NodeId id : job.document.shapes) {
    const Node& shape = job.document[id];
    const auto known =
        shape.name == "path" ? nodes_of_data.find(shape["d"].data()) : nodes_of_data.end();
    result.nodes_out +=
        known != nodes_of_data.end() ? known->second : count_nodes(read_shape(shape, {1, 1}).path);
  }
  result.drawing = std::move(drawing);
  return result;
}

Simplified simplify_whole(Minification& job, const PathSimplifier& simplifier) {
  Tree& tree = job.tree;
  const std::optional<std::string> canonical = job.text_if_canonical();
  passes::prepare_geometry(tree);
  Drawing drawing = job.drawing();
  const std::size_t nodes_in = tree.nodes_dropped + count_nodes(drawing);
  const double tolerance = simplifier.tolerance(drawing.page);
  round_numbers(tree, drawing, tolerance);
  if (tree.may_restructure() && drawing.outlines.size() > 1) {
    std::ranges::for_each(drawing.outlines, [](Outline& outline) {
      outline.tolerance_share *= 1 - passes::merging_share;
    });
  }
  simplifier.apply(drawing);
  Simplified result = finish(job, std::move(drawing), nodes_in, tolerance);
  if (canonical && result.text.size() >= canonical->size() && tree.options.id_prefix.empty()) {
    std::ranges::for_each(result.drawing.outlines, [](Outline& outline) { outline.deviation = 0; });
    return {*canonical, false, false, nodes_in, nodes_in, std::move(result.drawing)};
  }
  result.changed = result.text != canonical;
  return result;
}

}  // namespace

void require_id_prefix(std::string_view prefix) {
  const bool is_name = leading_name(prefix) == prefix && is_ascii(prefix);
  if (!prefix.empty() && (!is_name || is_digit(prefix[0]) || prefix[0] == '-')) {
    throw Error(
        "an id prefix takes ASCII letters, digits, '_' and '-', and starts with a letter or '_', "
        "but is '" +
        std::string(prefix) + "'");
  }
}

Minified minify(std::string bytes, const MinifyOptions& options) {
  Minification job(std::move(bytes), options);
  std::optional<std::string> text = minify_exactly(job, default_tolerance);
  if (text && job.document.saved.guessed) {
    job.warnings.push_back(guessed_encoding(job.document.saved));
  }
  return {text ? std::move(*text) : job.original(), std::move(job.warnings)};
}

MinifiedFile read_minified(std::string bytes, const MinifyOptions& options) {
  auto job = std::make_unique<Minification>(
      std::move(bytes),
      MinifyOptions{.drop_ids = options.drop_ids, .assume_fonts_only = options.assume_fonts_only});
  std::optional<std::string> text = minify_exactly(*job, default_tolerance);
  const SavedText& saved = job->document.saved;
  if (text && saved.guessed) {
    job->warnings.push_back(guessed_encoding(saved));
  }
  MinifiedFile result{.changed = text && *text != job->original(),
                      .nodes_dropped = text ? job->tree.nodes_dropped : 0};
  const std::vector<ShapeLabel> labels = text ? job->labels() : std::vector<ShapeLabel>();
  const std::vector<std::string> warnings = std::move(job->warnings);
  const bool was_compressed = saved.compressed;
  std::string minified = text ? std::move(*text) : job->original();
  job.reset();  // A large map should not be in memory twice.
  Document document(std::move(minified));
  document.saved.compressed = was_compressed;
  document.outside_sheets_are_fonts = options.assume_fonts_only;
  result.file =
      read(document, labels.size() == document.shapes.size() ? std::span(labels)
                                                             : std::span<const ShapeLabel>());
  std::ranges::copy(warnings, std::back_inserter(result.file.drawing.warnings));
  return result;
}

Simplified minify_and_simplify(std::string bytes, const MinifyOptions& options,
                               const PathSimplifier& simplifier) {
  Minification job(std::move(bytes), options);
  const auto would_grow = [&] {
    Minification trial(job.original(), options);
    return !minify_exactly(trial, simplifier.tolerance);
  };
  const bool is_minified = job.begin(simplifier.tolerance) && !(job.may_grow() && would_grow());
  Simplified result =
      is_minified ? simplify_whole(job, simplifier) : simplify_paths_only(job, simplifier);
  result.was_compressed = job.document.saved.compressed;
  std::ranges::copy(job.warnings, std::back_inserter(result.drawing.warnings));
  return result;
}

}  // namespace courbe::svg
