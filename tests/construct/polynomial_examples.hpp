#pragma once

#include "helpers/reference.hpp"

namespace courbe::test {

using Solvers = std::map<std::string, Solver>;

inline BezierCurve<> curve_of(const Json& json) { return {json.points()}; }
inline Segment segment_of(const Json& json) { return to_segment(curve_of(json)).value(); }
inline Cubic cubic_of(const Json& json) { return std::get<Cubic>(segment_of(json)); }

inline double number_or(const Json& json, std::string_view key, double otherwise) {
  return json.has(key) ? json[key].number() : otherwise;
}

/// A number or a list of them.
inline std::vector<double> numbers_of(const Json& json) {
  return json.is_array() ? json.numbers() : std::vector{json.number()};
}

/// For the topics that make a curve; the others ask about one.
void add_construction_solvers(Solvers& solvers);

}  // namespace courbe::test
