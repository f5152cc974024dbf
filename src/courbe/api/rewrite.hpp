#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"
#include "courbe/chain/chain.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/svg/edits.hpp"

// Reads an input, runs a chain on it and writes SVG: the work of `simplify` and `run`.
namespace courbe::api {

inline constexpr Range dpi_range{1e-3, 1e6};

struct RewriteOptions {
  Chain chain;
  std::optional<int> decimals;  ///< see `Chain::round`
  bool minify = false;
  bool drop_ids = false;             ///< with `minify`
  bool file_for_each_glyph = false;  ///< of a font; else they all go into one
  bool counts_gzip = false;
  /// Nothing outside the file refers to its insides. It implies `minify` and `drop_ids`.
  bool standalone = false;
  /// What ids begin with. Here and in the values of `edits`, `{name}` is the input's name without
  /// its folder and extension.
  std::string id_prefix;
  bool assume_fonts_only = false;  ///< outside style sheets hold nothing but font rules
  bool writes_dxf = false;         ///< in place of SVG
  /// The result is written over the input, so even `standalone` keeps a diagram's editable source.
  bool replaces_input = false;
  std::optional<double> dpi;  ///< the pixels in an inch, for a file that states no real size

  svg::Edits edits;
  bool pretty = false;          ///< one element to a line
  bool keeps_nodes = false;     ///< paths are only rounded, and no filter changes them
  bool keeps_shapes = false;    ///< simplifying and minifying make no path of a basic shape
  bool trusts_scripts = false;  ///< they do not depend on the geometry
  /// The most CSS pixels that the picture is wide. It decides the automatic tolerance.
  std::optional<double> shown_at;
  /// In bytes. The tolerance is widened until the result fits, or else the job fails.
  std::optional<std::size_t> max_size;
};

/// The unit in which a user would think of a distance on this page.
struct DisplayUnit {
  std::string_view name;  ///< such as "mm" or "%"; empty for the page's own
  double size = 1;        ///< in the page's units

  /// A distance in the page's units, to three digits and with the unit.
  [[nodiscard]] std::string text(double distance) const;
};

struct RewriteResult : Outcome {
  Format format = Format::svg;  ///< of the input
  /// One SVG document, unzipped and with no name; or one for each glyph.
  std::vector<NamedBytes> files;
  bool changed = true;  ///< false if the input is an SVG file to which nothing was done
  bool was_compressed = false;
  bool was_simplified =
      false;  ///< some paths were left alone, as an earlier run has simplified them
  /// Minifying has added a scale, a group or a definition, on a guess that it saves bytes.
  bool is_speculative = false;
  Page page;  ///< its view is that of the result

  double tolerance = 0;  ///< the widest that a filter was given
  double deviation = 0;  ///< a proven bound
  DisplayUnit unit;
  std::size_t bytes_in = 0, bytes_out = 0;
  std::size_t bytes_embedded = 0;  ///< of the result's text: its images and fonts
  std::size_t nodes_in = 0, nodes_out = 0;
  std::optional<std::size_t> gzip_in, gzip_out;
  std::optional<std::vector<RepairRecord>> repairs;  ///< set if the chain has `mend`

  // For the caller to set:
  std::optional<std::string> output;  ///< where the result went
  Output output_format = Output::svg;
};

/// The step that `courbe simplify` runs, with these options of the filter `simplify`.
[[nodiscard]] Step simplify_step(const std::vector<Setting>& settings = {});

[[nodiscard]] RewriteResult rewrite(Input input, const RewriteOptions& options);

[[nodiscard]] Json to_json(const RewriteResult& result);

}  // namespace courbe::api
