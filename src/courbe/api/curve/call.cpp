#include "courbe/api/curve/call.hpp"

#include <fmt/format.h>

#include "courbe/approximate/rational_cubics.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/error.hpp"

namespace courbe::api {
namespace {

constexpr std::size_t max_mass_points = 31;
constexpr double largest_coordinate = 1e50;  // its fourth power is still a number
constexpr Range any_number{-largest_coordinate, largest_coordinate};

/// The lists of numbers in `[[1, 2], [3, 4]]`, or the one in `[1, 2]` or `1,2`.
std::vector<std::vector<double>> parse_rows(const std::string& text) {
  Scanner in(text);
  const auto accept = [&](char c) {
    in.skip_spaces();
    return in.accept(c);
  };
  const auto expect = [&](bool found, std::string_view what) {
    if (!found) {
      throw Error(fmt::format("'{}': expected {} at character {}", text.substr(0, 60), what,
                              in.position() + 1));
    }
  };
  const bool is_bracketed = accept('[');
  const bool is_nested = is_bracketed && accept('[');
  std::vector<std::vector<double>> rows;
  do {
    expect(rows.empty() || accept('['), "'['");
    rows.emplace_back();
    do {
      in.skip_spaces();
      const auto number = in.number();
      expect(number && std::abs(*number) <= largest_coordinate, "a number below 1e50");
      rows.back().push_back(*number);
    } while (accept(','));
    expect(!is_bracketed || accept(']'), "',' or ']'");
  } while (is_nested && accept(','));
  expect(!is_nested || accept(']'), "',' or ']'");
  in.skip_spaces();
  expect(in.at_end(), "the end");
  return rows;
}

Curve polynomial_curve(const BezierCurve<>& curve) {
  return {curve, piecewise(curve, 1e-13 * bounds(polyline(curve.control)).longer_side())};
}

/// A row of two numbers has a weight of 1.
Curve weighted_curve(const std::vector<std::vector<double>>& rows) {
  RationalCurve rational;
  for (const std::vector<double>& row : rows) {
    if (row.size() != 2 && row.size() != 3) {
      throw Error(fmt::format("a mass point is [x, y, weight], but point {} has {} numbers",
                              rational.control.size() + 1, row.size()));
    }
    rational.control.push_back({{row[0], row[1]}, row.size() == 3 ? row[2] : 1});
  }
  if (rows.size() > max_mass_points ||
      std::ranges::all_of(rational.control, &MassPoint::is_vector)) {
    throw Error(fmt::format("a curve has {} mass points at most, and one at least with a weight",
                            max_mass_points));
  }
  Curve curve{rational};
  if (const auto plain = to_bezier_curve(rational)) {
    curve = polynomial_curve(*plain);
  }
  curve.has_weights = true;
  return curve;
}

template <class Value>
std::optional<Value> option_value(const Call& call, const std::string& name, Range range) {
  std::optional<Value> value;
  try {
    if (call.has(name)) {
      read_option(call.options.at(name), range, value);
    }
  } catch (const Error& error) {
    throw error.within("--" + name);
  }
  return value;
}

}  // namespace

const BezierCurve<>& Curve::bezier() const {
  if (!std::holds_alternative<BezierCurve<>>(form)) {
    throw Error("this needs one Bézier curve, not an arc, a rational curve or several segments");
  }
  return std::get<BezierCurve<>>(form);
}

std::optional<Segment> Curve::segment() const {
  if (std::holds_alternative<RationalCurve>(form)) {
    return std::nullopt;
  }
  const auto* curve = std::get_if<BezierCurve<>>(&form);
  return curve != nullptr              ? to_segment(*curve)
         : pieces.segments.size() == 1 ? std::optional(pieces.segments[0])
                                       : std::nullopt;
}

std::vector<Point> parse_points(const std::string& text) {
  std::vector<Point> points;
  for (const std::vector<double>& row : parse_rows(text)) {
    if (row.size() != 2) {
      throw Error(fmt::format("'{}': a point needs an x and a y, but point {} has {} numbers",
                              text.substr(0, 60), points.size() + 1, row.size()));
    }
    points.push_back({row[0], row[1]});
  }
  if (points.size() > max_control_points) {
    throw Error(fmt::format("a list may have {} points at most", max_control_points));
  }
  return points;
}

Curve parse_form(const std::string& text) {
  if (trim(text).starts_with('[')) {
    const std::vector<std::vector<double>> rows = parse_rows(text);
    return std::ranges::any_of(rows, [](const auto& row) { return row.size() == 3; })
               ? weighted_curve(rows)
               : polynomial_curve({parse_points(text)});
  }
  Path path = parse_path(text);
  std::erase_if(path, [](const Contour& contour) { return contour.empty(); });
  if (path.size() != 1) {
    throw Error(fmt::format("a curve is one contour, but this path data has {}", path.size()));
  }
  if (largest_number(path) > largest_coordinate) {
    throw Error("a curve's numbers must be below 1e50");
  }
  Curve curve{path[0], piecewise(path[0].segments())};
  if (const auto bezier = path[0].size() == 1 ? to_bezier_curve(path[0][0]) : std::nullopt) {
    curve.form = *bezier;
  }
  return curve;
}

Curve parse_curve(const std::string& text) {
  Curve curve = parse_form(text);
  const auto* rational = std::get_if<RationalCurve>(&curve.form);
  if (rational != nullptr && poles(*rational).empty()) {
    // Pieces finer than their coordinates can hold would be noise.
    const double noise = 16 * epsilon * norm(rational->control[0].point);
    curve.pieces = piecewise(*rational, 1e-13 * rough_size(*rational) + noise);
  }
  return curve;
}

Curve Call::curve(std::size_t index) const {
  Curve curve = parse_curve(operands[index]);
  if (const auto* rational = std::get_if<RationalCurve>(&curve.form)) {
    refuse_poles(*rational);
  }
  return curve;
}

std::vector<Point> Call::points(std::size_t first) const {
  std::vector<Point> all;
  for (std::size_t i = first; i < operands.size(); ++i) {
    const std::vector<Point> some = parse_points(operands[i]);
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

std::optional<double> Call::number(const std::string& name, Range range) const {
  return option_value<double>(
      *this, name,
      {std::max(range.least, any_number.least), std::min(range.most, any_number.most)});
}

std::optional<int> Call::count(const std::string& name, Range range) const {
  return option_value<int>(*this, name, range);
}

std::vector<double> Call::numbers(const std::string& name) const {
  return option_value<std::vector<double>>(*this, name, any_number).value_or(std::vector<double>{});
}

std::optional<Point> Call::point(const std::string& name) const {
  const std::vector<double> xy = numbers(name);
  if (has(name) && xy.size() != 2) {
    throw Error("--" + name + ": expected X,Y");
  }
  return has(name) ? std::optional(Point{xy[0], xy[1]}) : std::nullopt;
}

std::size_t Call::choice(const std::string& name, const std::vector<std::string>& names) const {
  return has(name) ? read_choice(options.at(name), names) : 0;
}

double Call::tolerance(double size) const {
  const auto given = option_value<Distance>(*this, "tolerance", {});
  return given ? given->on({.size = size}) : 1e-6 * size;
}

}  // namespace courbe::api
