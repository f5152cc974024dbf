#include "courbe/rational/conic.hpp"

#include <algorithm>

#include "courbe/geometry/plane.hpp"
#include "courbe/rational/homogeneous.hpp"

namespace courbe {
namespace {

constexpr double parabola_slack = 1e-12;
constexpr double circle_slack = 1e-9;
constexpr double negligible = 1e-12;  // in a unit vector

Point3 cross(Point3 a, Point3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// The unit vector or its opposite, whichever has its first non-zero coordinate positive.
Point forwards(Point v) {
  if (std::abs(v.x) <= negligible) {
    return {0, 1};
  }
  return std::abs(v.y) <= negligible ? Point{1, 0} : std::copysign(1.0, v.x) * v;
}

ImplicitLine line_through(Point point, Point normal) {
  normal = forwards(unit(normal));
  return {normal, -dot(normal, point)};
}

/// A quadratic's homogeneous controls, scaled so that the largest weight and moment are about 1.
struct Triangle {
  Point origin;
  double size = 0;
  Point3 h0, h1, h2;
  double volume = 0;  ///< their determinant; zero if rounding could make it so

  explicit Triangle(const RationalCurve& curve) {
    const Homogeneous lifted(curve);
    origin = lifted.origin;
    double heaviest = 0;
    double longest = 0;
    for (const Point3 h : lifted.curve.control) {
      heaviest = std::max(heaviest, std::abs(h.z));
      longest = std::max(longest, std::hypot(h.x, h.y));
    }
    if (heaviest == 0 || longest == 0) {
      return;
    }
    // Powers of two, so that whole numbers stay exact.
    heaviest = std::ldexp(1, std::ilogb(heaviest));
    longest = std::ldexp(1, std::ilogb(longest));
    size = longest / heaviest;
    const auto scaled = [&](std::size_t i) {
      const Point3 h = lifted.curve.control[i];
      return Point3{h.x / longest, h.y / longest, h.z / heaviest};
    };
    h0 = scaled(0), h1 = scaled(1), h2 = scaled(2);
    double doubt = 0;
    for (const auto& [a, b, c] : {std::array{h0, h1, h2}, {h1, h2, h0}, {h2, h0, h1}}) {
      const double first = norm(moment_of(b));
      const double second = norm(moment_of(c));
      const double shift = norm(origin) / size * (std::abs(b.z) * second + std::abs(c.z) * first);
      volume += a.z * cross(moment_of(b), moment_of(c));
      doubt += 8 * epsilon * std::abs(a.z) * (first * second + shift);
    }
    volume = std::abs(volume) > doubt ? volume : 0;
  }
};

Conic parabola_conic(const Triangle& triangle) {
  // With the denominator's double root sent to infinity, the curve is a polynomial one.
  const bool from_start = std::abs(triangle.h0.z) >= std::abs(triangle.h2.z);
  const Point3 near = from_start ? triangle.h0 : triangle.h2;
  const Point3 far = from_start ? triangle.h2 : triangle.h0;
  const double ratio = triangle.h1.z / near.z;
  const Point start = moment_of(near) / near.z;
  const Point first = moment_of(triangle.h1 - ratio * near) / near.z;
  const Point second = moment_of(far - 2 * ratio * triangle.h1 + square(ratio) * near) / near.z;
  const auto found = parabola_of({{}, first, 2 * first + second});
  if (!found) {
    return {};
  }
  const Point vertex = triangle.origin + triangle.size * (start + found->vertex);
  Conic conic{.type = ConicType::parabola,
              .axis = found->axis,
              .focal_length = triangle.size * found->focal_length,
              .eccentricity = 1};
  conic.vertices.push_back(vertex);
  conic.foci.push_back(vertex + conic.focal_length * conic.axis);
  conic.directrices.push_back(line_through(vertex - conic.focal_length * conic.axis, conic.axis));
  return conic;
}

/// The lines that touch the conic satisfy (l·h0)(l·h2) = (l·h1)². The matrix of that equation
/// holds the centre, and about the centre its eigenvalues are a² and ±b².
Conic central_conic(const Triangle& triangle) {
  const auto dual = [&](double Point3::*i, double Point3::*k) {
    return (triangle.h0.*i * triangle.h2.*k + triangle.h0.*k * triangle.h2.*i) / 2 -
           triangle.h1.*i * triangle.h1.*k;
  };
  const double zz = dual(&Point3::z, &Point3::z);
  const Point centre = Point{dual(&Point3::x, &Point3::z), dual(&Point3::y, &Point3::z)} / zz;
  const double xx = centre.x * centre.x - dual(&Point3::x, &Point3::x) / zz;
  const double xy = centre.x * centre.y - dual(&Point3::x, &Point3::y) / zz;
  const double yy = centre.y * centre.y - dual(&Point3::y, &Point3::y) / zz;

  // The smaller eigenvalue comes from the determinant, which does not cancel.
  const double mean = (xx + yy) / 2;
  const double larger = std::sqrt(std::abs(mean) + std::hypot((xx - yy) / 2, xy));
  const double smaller = std::abs(triangle.volume) / (2 * std::pow(std::abs(zz), 1.5) * larger);
  const Point axis = direction(std::atan2(2 * xy, xx - yy) / 2);
  const double a = triangle.size * (mean >= 0 ? larger : smaller);
  const double b = triangle.size * (mean >= 0 ? smaller : larger);
  return (zz > 0 ? ellipse : hyperbola)(triangle.origin + triangle.size * centre, axis, a, b);
}

/// Adds what ellipses and hyperbolas share. `reach` is from the centre to a focus.
Conic with_focal_elements(Conic conic, double reach) {
  conic.eccentricity = reach / conic.a;
  for (const double side : {-1.0, 1.0}) {
    const Point along = side * conic.axis;
    conic.vertices.push_back(*conic.centre + conic.a * along);
    conic.foci.push_back(*conic.centre + reach * along);
    conic.directrices.push_back(
        line_through(*conic.centre + conic.a / conic.eccentricity * along, along));
  }
  return conic;
}

/// The first of a few points of the curve that is not at infinity.
Jet finite_jet(const RationalCurve& curve) {
  for (const double t : {0.0, 0.5}) {
    if (const auto jet = jet_at(curve, t)) {
      return *jet;
    }
  }
  return jet_at(curve, 1).value_or(Jet{});
}

}  // namespace

std::string_view name_of(ConicType type) {
  constexpr std::array names{"degenerate", "circle", "ellipse", "parabola", "hyperbola"};
  return names[static_cast<std::size_t>(type)];
}

Conic ellipse(Point centre, Point axis, double a, double b) {
  if (std::abs(a - b) <= circle_slack * a) {
    return {.type = ConicType::circle, .centre = centre, .a = (a + b) / 2, .b = (a + b) / 2};
  }
  if (a < b) {
    return ellipse(centre, perpendicular(axis), b, a);
  }
  Conic conic{.type = ConicType::ellipse, .centre = centre, .axis = forwards(axis), .a = a, .b = b};
  for (const double side : {-b, b}) {
    conic.co_vertices.push_back(centre + side * perpendicular(conic.axis));
  }
  return with_focal_elements(conic, std::sqrt((a - b) * (a + b)));
}

Conic hyperbola(Point centre, Point axis, double a, double b) {
  axis = forwards(axis);
  Conic conic{.type = ConicType::hyperbola, .centre = centre, .axis = axis, .a = a, .b = b};
  for (const double side : {-b, b}) {
    const Point along = a * axis + side * perpendicular(axis);
    conic.asymptotes.push_back(line_through(centre, perpendicular(along)));
  }
  return with_focal_elements(conic, std::hypot(a, b));
}

Conic conic_of(const RationalCurve& curve) {
  const Triangle triangle(curve);
  if (triangle.volume == 0) {
    return {};
  }
  const double ends = triangle.h0.z * triangle.h2.z;
  const double middle = square(triangle.h1.z);
  return std::abs(ends - middle) <= parabola_slack * middle ? parabola_conic(triangle)
                                                            : central_conic(triangle);
}

Conic conic_of(const Quadratic& quadratic) { return conic_of(to_rational(quadratic)); }

Conic conic_of(const Arc& arc) {
  const Point radii = drawn_radii(arc);
  return ellipse(frame(arc).centre(), heading_vector(arc.rotation), radii.x, radii.y);
}

std::optional<std::array<double, 6>> implicit_equation(const RationalCurve& curve) {
  const Triangle triangle(curve);
  if (triangle.volume == 0) {
    return std::nullopt;
  }
  // A point is b0 h0 + b1 h1 + b2 h2, where each b is linear in it, and b1² = 4 b0 b2.
  const auto side = [&](Point3 a, Point3 b) {
    const Point3 line = cross(a, b);
    return Point3{line.x, line.y, line.z * triangle.size - dot(moment_of(line), triangle.origin)};
  };
  const Point3 b0 = side(triangle.h1, triangle.h2);
  const Point3 b1 = side(triangle.h2, triangle.h0);
  const Point3 b2 = side(triangle.h0, triangle.h1);
  const auto term = [&](double Point3::*i, double Point3::*k) {
    return (i == k ? 1 : 2) * (2 * (b0.*i * b2.*k + b0.*k * b2.*i) - b1.*i * b1.*k);
  };
  std::array factors{term(&Point3::x, &Point3::x), term(&Point3::x, &Point3::y),
                     term(&Point3::y, &Point3::y), term(&Point3::x, &Point3::z),
                     term(&Point3::y, &Point3::z), term(&Point3::z, &Point3::z)};
  const double size = std::hypot(factors[0], factors[1], factors[2]);
  const double leading = std::abs(factors[0]) > negligible * size   ? factors[0]
                         : std::abs(factors[1]) > negligible * size ? factors[1]
                                                                    : factors[2];
  for (double& factor : factors) {
    factor /= std::copysign(size, leading);
  }
  return factors;
}

std::optional<RationalCurve> reduced_form(const RationalCurve& curve) {
  const Conic conic = conic_of(curve);
  if (conic.type == ConicType::degenerate) {
    return std::nullopt;
  }
  const Jet start = finite_jet(curve);
  const Point normal = perpendicular(conic.axis);
  if (conic.type == ConicType::parabola) {
    // The scale puts the old start at t = 1/2, unless that is the vertex.
    const double own = dot(start.point - conic.vertices[0], normal) / 2;
    const double across = std::abs(own) > 1e-9 * conic.focal_length ? own : conic.focal_length;
    return RationalCurve{{{conic.vertices[0]},
                          {across * normal, 0},
                          {square(across) / conic.focal_length * conic.axis, 0}}};
  }
  const Point centre = *conic.centre;
  const Point radius = start.point - centre;
  const auto towards = [](Point v, Point way) { return dot(v, way) < 0 ? -v : v; };
  Point first = conic.a * conic.axis;
  Point second = conic.b * normal;
  if (conic.type == ConicType::hyperbola) {
    first = towards(first, radius);
    second = towards(second, start.velocity);
    return RationalCurve{{{first - second, 0}, {centre}, {first + second, 0}}};
  }
  if (std::abs(dot(radius, conic.axis)) / conic.a < std::abs(dot(radius, normal)) / conic.b) {
    std::swap(first, second);
  }
  first = towards(first, radius);
  second = towards(second, cross(radius, start.velocity) * perpendicular(first));
  return RationalCurve{{{centre + first}, {second, 0}, {centre - first}}};
}

}  // namespace courbe
