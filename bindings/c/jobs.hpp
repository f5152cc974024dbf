#pragma once

#include <string>

#include "request.hpp"

namespace courbe::bindings {

struct Reply {
  std::string json;   ///< an object, whose `result` is what the command reports for one input
  std::string text;   ///< the document or path data that the job makes, in UTF-8
  std::string bytes;  ///< the same as a file: in the input's encoding, and zipped if it should be
};

/// Throws `Error`, after the input's name if it has one. The jobs are:
///
/// - `simplify`, `run`, `measure`, `check`, `diff` and `filters`, as in the command;
/// - `view`: a document's text, its page and its nodes, for showing it;
/// - `pen`: runs a chain on a glyph's path data, and gives its contours, which have no arc;
/// - `options`: the names of each job's options; and `version`;
/// - `rewrite-source`: runs a chain on a font source. Its `files` list the paths and sizes of those
///   that have changed, whose bytes follow one another;
/// - those of inspection.hpp.
///
/// With the option `em`, path data stands for a glyph, whose outer contours should run `clockwise`
/// or not.
[[nodiscard]] Reply perform(Request request);

}  // namespace courbe::bindings
