#pragma once

#include <map>
#include <string>
#include <vector>

#include "helpers/json.hpp"
#include "helpers/process.hpp"

// Writes small font sources for the tests.
namespace courbe::test {

/// The text of a `<contour>` from points such as "0 0 line;100 0;100 100;0 100 curve". Whatever
/// follows a type is copied as further attributes.
[[nodiscard]] std::string contour(std::string_view points, std::string_view attributes = "");
[[nodiscard]] std::string box(int left, int bottom, int right, int top);
/// Four cubics, counter-clockwise from the right.
[[nodiscard]] std::string oval(int x, int y, int wide, int high);
/// A glyph with a one-letter name stands for that letter.
[[nodiscard]] std::string glif(const std::string& name, const std::string& outline,
                               const std::string& after = "", int format = 2);
[[nodiscard]] std::string plist(const std::string& value);

using Glyphs = std::map<std::string, std::string>;  ///< names, and the insides of their outlines

/// Returns its path. `support` are the glyphs of a second layer of that name.
std::string write_ufo(const Scratch& scratch, const std::string& name, const Glyphs& glyphs,
                      const Glyphs& support = {}, int version = 3);

struct TestSource {
  std::string file;
  int weight = 0;  ///< 0 to 1000, which users know as 100 to 900
  std::string layer;
  int slab = 0;  ///< a discrete axis, which is declared if any source has a 1
};

std::string write_designspace(const Scratch& scratch, const std::string& name,
                              const std::vector<TestSource>& sources);
/// `in/Family.designspace`, with `Light.ufo` and `Bold.ufo`. `support` lies half-way.
std::string write_family(const Scratch& scratch, const Glyphs& light, const Glyphs& bold,
                         const Glyphs& support = {});

/// The bytes of each file below a folder.
using Snapshot = std::map<std::string, std::string>;
[[nodiscard]] Snapshot snapshot(const std::string& folder);
/// The files that differ, or that only one has.
[[nodiscard]] std::vector<std::string> differences(const Snapshot& a, const Snapshot& b);

/// What `courbe check --json` finds with these arguments.
[[nodiscard]] std::vector<Json> findings_of(std::vector<std::string> arguments);
/// Each as "outline check level".
[[nodiscard]] std::vector<std::string> digest_of(const std::vector<Json>& findings);

/// Runs a script with the system's Python, which has fontTools and ufoLib2.
Outcome run_python(const std::string& script, std::vector<std::string> arguments = {});

}  // namespace courbe::test
