#pragma once

#include "jobs.hpp"

// The jobs of the web page's view of glyphs. `open` reads an input and keeps it, on its thread, for
// the others. Outlines are given by their index, and all places are on the page.
namespace courbe::bindings {

/// The input's metrics and axes, and the names of its outlines.
[[nodiscard]] Reply open_job(Request& request);

/// What `check` reports.
[[nodiscard]] Reply findings_job(Request& request);

/// The path data, the bounds and the advance of each `outline`.
[[nodiscard]] Reply paths_job(Request& request);

/// One `outline` at the place that `axis` gives, with its nodes, handles, comb and measures.
[[nodiscard]] Reply detail_job(Request& request);

}  // namespace courbe::bindings
