#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"
#include "courbe/geometry/bezier_curve.hpp"
#include "courbe/geometry/path.hpp"
#include "courbe/rational/conic.hpp"

// What `curve` and `fit` find: named values, and perhaps a curve to write.
namespace courbe::api {

struct Answer {
  Json::Object values;
  Path path;                   ///< empty if it makes no curve
  std::optional<Conic> conic;  ///< if `path` stands for an arc of one

  void add(std::string key, Json value) { values.emplace_back(std::move(key), std::move(value)); }

  /// Sets `path`, and adds `control`, `curves` and `d`. `curves` lists the control points of each
  /// piece, with null for an arc. `control` is the same, but for one piece it is that piece's.
  void add_curve(const std::vector<Segment>& segments, Closure closure = Closure::open);
  /// The same for pieces that `segments` only stand in for.
  void add_curve(Json::Array pieces, const std::vector<Segment>& segments,
                 Closure closure = Closure::open);
};

/// One line for each value that is defined, with numbers to 10 digits.
[[nodiscard]] std::string to_text(const Json::Object& values);

/// The answer's path as a drawing: a thin line, with a margin around it.
[[nodiscard]] Source source_of(const Answer& answer);

}  // namespace courbe::api
