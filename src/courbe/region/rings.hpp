#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "courbe/region/region.hpp"

// What the steps of a region operation hand each other.
namespace courbe::regions {

/// Curves are flattened to this share of the tolerance. Less costs time; more would make curves
/// count as coincident that can be told apart.
inline constexpr double flatness_share = 1.0 / 16;

/// Two polygons of one curve stay within this many times the flatness of each other.
inline constexpr double coincidence = 2.5;

inline constexpr std::size_t max_chords = 8'000'000;
inline constexpr std::size_t max_crossings = 4'000'000;

/// Thrown inside an operation, which reports it as `Region::failure`.
struct Failure {
  std::string_view reason;
};

inline constexpr Failure too_many_pieces{"it needs too many pieces; raise the tolerance"};

/// A place on a curve at which its polygon must have a vertex, as another curve crosses there.
struct Pin {
  double t = 0;
  Point point;
};

struct Curve {
  enum class Origin : std::uint8_t {
    whole,  ///< a segment of the source
    part,   ///< a part of one
    made,   ///< by an offset or a repair
  };

  Segment segment;
  Origin origin = Origin::made;
  double moved = 0;                          ///< how far it lies from the edge that it stands for
  std::uint32_t number = ~std::uint32_t{0};  ///< its place among the curves that were given
  std::vector<Pin> pins;                     ///< by rising t
};

/// Curves that follow on from each other, and end where they start.
struct Ring {
  std::vector<Curve> curves;
  bool is_second = false;  ///< which of two operands it belongs to
};

using Rings = std::vector<Ring>;

/// How many times the rings of each operand wind round a point.
struct Windings {
  int first = 0, second = 0;
};

/// Which points belong to a result.
struct Membership {
  enum class Rule : std::uint8_t { nonzero, even_odd, positive };

  Rule first = Rule::positive, second = Rule::positive;
  Operation operation = Operation::unite;

  [[nodiscard]] bool holds(Windings windings) const;
};

[[nodiscard]] Rings rings_of(const Shape& shape);
[[nodiscard]] Path path_of(const Rings& rings);
[[nodiscard]] Region region_of(const Rings& rings);
void reverse(Ring& ring);

/// The verified boundary of the points that `membership` holds. Throws `Failure`.
[[nodiscard]] Rings resolve(Rings rings, const Membership& membership, double tolerance);

/// The same for what one shape fills.
[[nodiscard]] Rings resolve(const Shape& shape, double tolerance);

/// What `make` returns, or the `Failure` that it throws.
template <class Make>
[[nodiscard]] Region attempt(const Make& make) {
  try {
    return make();
  } catch (const Failure& failure) {
    return {.failure = failure.reason};
  }
}

}  // namespace courbe::regions
