#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "courbe/api/answer.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/construct/piecewise.hpp"
#include "courbe/rational/rational_curve.hpp"

// The verbs of `courbe curve`, and what they work on.
namespace courbe::api {

inline constexpr std::size_t max_control_points = 101;

/// A CURVE argument. A new kind of curve needs an alternative in `form`, and its `pieces`; the
/// verbs that only ask questions then work on it.
struct Curve {
  /// One Bézier curve of any degree; any other path data, such as an arc or several segments; or
  /// mass points whose weights differ.
  std::variant<BezierCurve<>, Contour, RationalCurve> form;
  Piecewise pieces;  ///< exact, or within about 1e-13 of the curve's size; none if it has a pole
  bool has_weights = false;  ///< it was given as mass points

  /// Throws `Error` for any other form.
  [[nodiscard]] const BezierCurve<>& bezier() const;
  /// Set if the curve is exactly one segment.
  [[nodiscard]] std::optional<Segment> segment() const;
};

/// Reads path data, or a JSON list of control points or mass points. These functions throw `Error`
/// for bad text.
[[nodiscard]] Curve parse_curve(const std::string& text);
/// The same without a rational curve's `pieces`, for verbs that work on the curve itself.
[[nodiscard]] Curve parse_form(const std::string& text);
/// `X,Y`, `[X, Y]`, or a JSON list of points.
[[nodiscard]] std::vector<Point> parse_points(const std::string& text);

/// The arguments after the verb.
struct Call {
  std::vector<std::string> operands;
  std::map<std::string, std::string> options;  ///< by name, without the dashes

  /// Throws `Error` if it has a pole.
  [[nodiscard]] Curve curve(std::size_t index) const;
  /// Those of all operands from `first` on.
  [[nodiscard]] std::vector<Point> points(std::size_t first = 0) const;

  [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }
  [[nodiscard]] std::optional<double> number(const std::string& name, Range range = {}) const;
  [[nodiscard]] std::optional<int> count(const std::string& name, Range range) const;
  [[nodiscard]] std::vector<double> numbers(const std::string& name) const;
  [[nodiscard]] std::optional<Point> point(const std::string& name) const;
  /// The position of the value among `names`; 0 if the option is not given.
  [[nodiscard]] std::size_t choice(const std::string& name,
                                   const std::vector<std::string>& names) const;
  /// `--tolerance` for a curve of this size, or else a millionth of the size.
  [[nodiscard]] double tolerance(double size) const;
};

struct Verb {
  std::string name;
  std::string operands;              ///< for the help, such as "CURVE X,Y"
  std::size_t least = 1, most = 1;   ///< how many it takes
  std::vector<std::string> options;  ///< of those that `curve_options` lists
  std::function<Answer(const Call&)> run;
};

[[nodiscard]] std::vector<Verb> query_verbs();
[[nodiscard]] std::vector<Verb> construction_verbs();
[[nodiscard]] std::vector<Verb> rational_verbs();

}  // namespace courbe::api
