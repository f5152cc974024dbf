#include "curve.hpp"

#include <fmt/format.h>

#include <array>
#include <memory>

#include "commands.hpp"
#include "courbe/approximate/rational_cubics.hpp"
#include "courbe/geometry/plane.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"

namespace courbe::cli {
namespace {

constexpr std::size_t max_control_points = 101;
constexpr std::size_t max_mass_points = 31;
constexpr double largest_coordinate = 1e50;  // its fourth power is still a number
constexpr Range any_number{-largest_coordinate, largest_coordinate};

struct VerbOption {
  const char* name;
  const char* placeholder;
  const char* help;
};

constexpr std::array verb_options{
    VerbOption{"at", "T", "A parameter; for split and through, a list"},
    VerbOption{"at-length", "S", "The parameter at this length from the start"},
    VerbOption{"from", "T|FORM", "Where the result starts; for convert, the form of the input"},
    VerbOption{"to", "T|FORM",
               "Where it ends; for convert: bezier, power, hermite or b-spline; for rational: "
               "standard, reduced or complement"},
    VerbOption{"degree", "N", "The degree to reach (default: one more)"},
    VerbOption{"method", "NAME", "How to do it; a wrong name lists the right ones"},
    VerbOption{"start-angle", "DEGREES", "The direction of the first handle, or of an arc's start"},
    VerbOption{"end-angle", "DEGREES", "The direction from the end to the last handle"},
    VerbOption{"start-control", "X,Y", "The first control point"},
    VerbOption{"end-control", "X,Y", "The last control point"},
    VerbOption{"centre", "X,Y", "Of the arc (default: 0,0)"},
    VerbOption{"radius", "R", "Of the arc, or at the clothoid's end"},
    VerbOption{"sweep", "DEGREES", "Of the arc (default: 360)"},
    VerbOption{"parameter", "A", "The clothoid's A"},
    VerbOption{"length", "S", "Of the clothoid"},
    VerbOption{"start", "X,Y", "Where the clothoid starts (default: 0,0)"},
    VerbOption{"turn", "WAY", "The clothoid's: positive or negative"},
    VerbOption{"role", "ROLE", "The clothoid is entering a bend, or leaving one"},
    VerbOption{"continuity", "KIND", "Of the join: G1, G2 (the default), C1 or C2"},
    VerbOption{"weights", "W,...", "The join's: six for a quintic, five for a quartic"},
    VerbOption{"handles", "A,B", "From each end of the join to the next control"},
    VerbOption{"slides", "A,B", "Along each end's tangent, to the second control"},
    VerbOption{"homography", "A,B,C,D", "The new u, with t = (A(1-u) + Bu) / (C(1-u) + Du)"},
    VerbOption{"halvings", "N", "How many times over to halve a conic's arc"},
    VerbOption{"tolerance", "T", "How near cubics must be to a curve that they stand in for"},
};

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
    throw Error("--" + name + ": " + error.what());
  }
  return value;
}

std::vector<Verb> all_verbs() {
  std::vector<Verb> verbs = query_verbs();
  for (const std::vector<Verb>& more : {construction_verbs(), rational_verbs()}) {
    verbs.insert(verbs.end(), more.begin(), more.end());
  }
  return verbs;
}

std::string usage_of(const Verb& verb) {
  std::string usage = verb.name + (verb.operands.empty() ? "" : " ") + verb.operands;
  for (const std::string& option : verb.options) {
    usage += " [--" + option + ']';
  }
  return usage;
}

struct Options {
  std::optional<std::string> verb, first, second, output;
  std::vector<std::string> more;
  Call call;
  bool json = false;
};

Status run(const Options& options) {
  const std::vector<Verb> verbs = all_verbs();
  std::vector<std::string> names;
  for (const Verb& verb : verbs) {
    names.push_back(verb.name);
  }
  const auto verb = std::ranges::find(verbs, options.verb.value_or(""), &Verb::name);
  if (verb == verbs.end()) {
    throw Error(unknown_name("verb", options.verb.value_or(""), names));
  }
  Call call = options.call;
  for (const auto& operand : {options.first, options.second}) {
    if (operand) {
      call.operands.push_back(*operand == "-" ? read_standard_input() : *operand);
    }
  }
  call.operands.insert(call.operands.end(), options.more.begin(), options.more.end());
  for (const auto& option : call.options) {
    if (std::ranges::count(verb->options, option.first) == 0) {
      throw Error("--" + option.first + " does not go with: curve " + usage_of(*verb));
    }
  }
  if (call.operands.size() < verb->least || call.operands.size() > verb->most) {
    throw Error("expected: curve " + usage_of(*verb));
  }
  const Answer answer = verb->run(call);
  if (options.output && (answer.path.empty() || (options.json && options.output == "-"))) {
    throw Error(answer.path.empty() ? verb->name + " makes no curve for -o to write"
                                    : "with --json, -o must name a file");
  }
  if (options.output) {
    write_drawing(answer.path, options.output, {.title = verb->name, .conic = answer.conic});
  }
  if (options.json) {
    print_json(answer.values);
  } else if (options.output != "-") {
    write_standard_output(to_text(answer.values));
  }
  return Status::done;
}

std::function<Status()> declare(Arguments& arguments) {
  const auto o = std::make_shared<Options>();
  std::string usages;
  for (const Verb& verb : all_verbs()) {
    usages += (usages.empty() ? "" : "\n") + usage_of(verb);
  }
  arguments.positional("VERB", usages, o->verb);
  arguments.positional("FIRST", "A CURVE is path data, [[x, y], ...] or [[x, y, weight], ...]",
                       o->first);
  arguments.positional("SECOND", "Another curve, or a point", o->second);
  arguments.positional("MORE", "More points", o->more);
  for (const VerbOption& option : verb_options) {
    arguments.option(std::string("--") + option.name, option.placeholder, option.help,
                     [o, option](const std::string& text) { o->call.options[option.name] = text; });
  }
  arguments.option("-o,--output", "OUT", "Also write the curve that is made", o->output);
  arguments.flag("--json", o->json, "Print JSON");
  return [o] { return run(*o); };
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

Command curve_command() {
  return {"curve", "Answer questions on single curves, and construct curves",
          "courbe curve describe 'M0 0C1 2 4 3 6 0' --at 0.5\n"
          "courbe curve intersect '[[0,0],[1,3],[2,-2],[3,4],[4,0]]' 'M0 1H4' --json\n"
          "courbe curve join 'M0 0H4' 'M6 2V6' -o join.svg\n"
          "courbe curve through 7,7 22,26 42,24 --start-angle 85 -o curve.svg",
          declare};
}

}  // namespace courbe::cli
