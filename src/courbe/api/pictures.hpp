#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/api/check.hpp"
#include "courbe/api/diff.hpp"
#include "courbe/api/rewrite.hpp"
#include "courbe/render/comparison.hpp"
#include "courbe/render/picture.hpp"
#include "courbe/render/report.hpp"

// The jobs that draw. They are built only with `courbe::render`.
namespace courbe::api {

struct PictureOptions {
  /// Runs first. Without a step, a list of points is fitted with curves.
  Chain chain;
  render::Options picture;  ///< its title and points come from the input
  bool masters = false;     ///< of a variable font or a designspace: each gets a cell of a grid
  std::optional<std::string> blend_axis;  ///< likewise: its tag, for a strip of blends along it
  int blend_steps = 7;
};

struct PictureResult : Outcome {
  std::string bytes;
};

/// A diagnostic picture.
[[nodiscard]] PictureResult draw(Input input, const PictureOptions& options);

/// Replaces the result's one document by a picture of how it looks.
void paint(RewriteResult& result, render::Format format, std::optional<int> width = {});

/// Sets `result.pixels`.
void count_pixels(DiffResult& result);

[[nodiscard]] std::string draw_difference(const DiffResult& result, const render::Style& style,
                                          render::Panels panels = render::Panels::all);

/// What `render::report_page` says of a source that has been checked.
[[nodiscard]] render::ReportPart report_part(const Source& source, const CheckResult& result);

[[nodiscard]] render::Format picture_format(Output output);

}  // namespace courbe::api
