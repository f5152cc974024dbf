#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/analysis/tree.hpp"
#include "courbe/svg/edits.hpp"
#include "courbe/svg/minify.hpp"

namespace courbe::svg {

struct PipelineOptions {
  bool minifies = false;
  /// Its `assume_fonts_only`, `id_prefix`, `keeps_nodes` and `keeps_shapes` also count without
  /// `minifies`.
  MinifyOptions minify;
  /// The filters only shorten paths. They may then be handed those at another scale, and share
  /// their tolerance with the rounding of other numbers.
  bool only_simplifies = false;
  /// How far an outline may move on a page. If it is not set, the page's default.
  std::function<double(const Page&)> tolerance;
  bool keeps_detail = true;  ///< that tolerance is automatic, so thin ink gets a share of it
  Edits edits;
  bool pretty = false;          ///< one element to a line, with its attributes in a fixed order
  bool trusts_scripts = false;  ///< they do not depend on the geometry
};

/// The way of an SVG file through any job: it is parsed, edited, prepared, and read as a drawing;
/// the caller filters that; and the drawing is stored, the document finished and written.
class Pipeline {
 public:
  /// Parses and edits. Throws `Error`, with the line, if `bytes` is not an SVG file.
  Pipeline(std::string bytes, PipelineOptions options);

  /// Prepares the document, and reads it. Outlines keep the names and lines that they have in the
  /// file. Filters must keep each within its `tolerance_share`, and add to its `deviation`.
  [[nodiscard]] Drawing read();

  /// Takes the drawing that `read` gave, as filters have left it. Respelling may add to its
  /// deviations.
  void store(Drawing& drawing);

  struct Result {
    std::string text;  ///< never gzipped
    bool changed = false;
    std::size_t nodes = 0;  ///< of its outlines, once a drawing has been stored
    /// Minifying has written something that the edits remove, so a second run would lose it.
    bool has_removable = false;
    /// Minifying has added a scale, a group or a definition, on a guess that it saves bytes.
    bool is_speculative = false;
  };

  /// Runs the last passes, and writes the document.
  [[nodiscard]] Result finish();

  /// On what cannot be edited or minified.
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }
  /// Of the outlines of the file, with those that preparing has taken out. Set by `read`.
  [[nodiscard]] std::size_t nodes_read() const { return nodes_read_; }
  [[nodiscard]] bool was_compressed() const { return document_->saved().was_compressed; }

 private:
  void edit();
  void begin_minifying();
  [[nodiscard]] bool would_grow() const;
  [[nodiscard]] bool is_as_written_anew() const;
  void set_scale(passes::Tree& tree) const;
  void prepare();
  void share_tolerance(Drawing& drawing);
  void keep_what_is_asked(Drawing& drawing);
  [[nodiscard]] std::string written_anew(Document& document) const;
  [[nodiscard]] Result write_minified();
  [[nodiscard]] bool shares_tolerance() const { return tree_ && options_.only_simplifies; }

  PipelineOptions options_;
  std::shared_ptr<Document> document_;
  std::optional<passes::Tree> tree_;  ///< set if the document is minified
  std::optional<Page> page_;          ///< of a file that stands alone, before any pass
  /// Whether the text is what minifying would write of its tree, and so need not change.
  bool is_compact_ = false;
  bool may_reprint_ = true;  ///< no edit can have touched what a DTD gives
  bool is_stored_ = false;
  bool is_filtered_ = false;  ///< storing has changed the document
  double tolerance_ = 0;
  std::size_t nodes_read_ = 0;
  std::vector<Warning> warnings_;
};

}  // namespace courbe::svg
