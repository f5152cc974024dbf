#pragma once

#include <array>
#include <string_view>
#include <utility>
#include <variant>

#include "courbe/geometry/path.hpp"
#include "courbe/pathdata/decimal.hpp"
#include "courbe/pathdata/number_text.hpp"

// The commands of path data, before it is decided which are relative.
namespace courbe::detail {

/// One command in absolute terms. `axes` tells what each number is relative to.
struct Command {
  char letter = 'Z';
  std::string_view axes;  ///< 'x', 'y', '-' for neither, or 'f' for a flag
  std::array<Ticks, 7> numbers{};
  GridPoint from, to;
  bool is_return =
      false;  ///< it must be absolute, for a closed contour to end exactly at its start

  /// Whether its first point is the one that it starts from.
  [[nodiscard]] bool repeats_start() const {
    return from == to ||
           ((letter == 'C' || letter == 'Q') && GridPoint{numbers[0], numbers[1]} == from);
  }

  [[nodiscard]] char spelled(bool relative) const {
    return relative ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  /// The letter that bare numbers after it would mean. L follows M.
  [[nodiscard]] char implies(bool relative) const {
    return static_cast<char>(spelled(relative) - static_cast<int>(letter == 'M'));
  }
  /// `implied` is what the command before it `implies`.
  [[nodiscard]] bool needs_letter(bool relative, char implied) const {
    return spelled(relative) != implied || axes.empty();
  }
  [[nodiscard]] int decimals_of(std::size_t i, int decimals) const {
    return axes[i] == 'f' ? 0 : decimals;
  }
  [[nodiscard]] Ticks number(std::size_t i, bool relative) const {
    if (relative && (axes[i] == 'x' || axes[i] == 'y')) {
      return numbers[i] - (axes[i] == 'x' ? from.x : from.y);
    }
    return numbers[i];
  }
};

/// The numbers of a command, in one of its two spellings.
struct NumberList {
  std::size_t bytes = 0;  ///< with the spaces between them
  NumberShape first;
  bool ends_with_point = false;

  void add(NumberShape shape) {
    first = bytes == 0 ? shape : first;
    bytes += shape.size + (static_cast<std::size_t>(bytes > 0) &
                           static_cast<std::size_t>(shape.needs_space(ends_with_point)));
    ends_with_point = shape.has_point;
  }
};

[[nodiscard]] inline NumberList list_numbers(const Command& command, bool relative, int decimals) {
  NumberList list;
  for (std::size_t i = 0; i < command.axes.size(); ++i) {
    list.add(shape_of(command.number(i, relative), command.decimals_of(i, decimals)));
  }
  return list;
}

/// The number of segments, less a last line that closing the contour draws.
[[nodiscard]] inline std::size_t count_spelled(const Contour& contour) {
  const bool is_drawn_by_close = contour.closure() == Closure::closed && !contour.empty() &&
                                 std::holds_alternative<Line>(contour[contour.size() - 1]);
  return contour.size() - (is_drawn_by_close ? 1 : 0);
}

/// Finds the command with the fewest numbers for each segment.
class CommandMaker {
 public:
  /// For `exact_joins`, see `SinglePrecision`.
  explicit CommandMaker(Grid grid, bool exact_joins = false)
      : grid_(grid), exact_joins_(exact_joins) {}

  template <class Visitor>
  void walk(const Path& path, const Visitor& visit) {
    for (const Contour& contour : path) {
      const GridPoint start = grid_.ticks(contour.start_point());
      const std::size_t count = count_spelled(contour);
      const std::size_t first_return = exact_joins_ ? find_return(contour, count) : count;
      is_return_ = first_return < count;
      visit(advance('M', "xy", {start.x, start.y}, start));
      std::size_t index = 0;
      contour.visit([&](const auto& segment) {
        is_return_ = index >= first_return;
        if (index++ < count) {
          visit(this->make(segment));
        }
      });
      if (contour.closed()) {
        visit(advance('Z', "", {}, start));
      }
    }
  }

 private:
  /// The first of the `count` spelled segments that must be absolute, or `count` if `Z` draws a
  /// line. One that repeats its start needs the one before it to be absolute too.
  [[nodiscard]] std::size_t find_return(const Contour& contour, std::size_t count) const {
    const auto node = [&](std::size_t i) { return grid_.ticks(contour.node(i)); };
    if (!contour.closed() || count == 0 || node(count) != node(0)) {
      return count;
    }
    const auto first_point = [](const auto& segment) { return segment.p1; };
    std::size_t first = count - 1;
    while (first > 0 && grid_.ticks(std::visit(first_point, contour[first])) == node(first)) {
      --first;
    }
    return first;
  }

  Command advance(char letter, std::string_view axes, const std::array<Ticks, 7>& numbers,
                  GridPoint to) {
    last_ = letter;
    return {letter, axes, numbers, std::exchange(at_, to), to, is_return_};
  }

  Command make(const Line& line) {
    const GridPoint to = grid_.ticks(line.p1);
    if (is_return_) {  // H and V would keep the error of the other coordinate.
      return advance('L', "xy", {to.x, to.y}, to);
    }
    if (to.y == at_.y) {
      return advance('H', "x", {to.x}, to);
    }
    return to.x == at_.x ? advance('V', "y", {to.y}, to) : advance('L', "xy", {to.x, to.y}, to);
  }

  Command make(const Quadratic& quadratic) {
    const GridPoint mirrored = at_ + at_ - control_;
    const GridPoint to = grid_.ticks(quadratic.p2);
    control_ = grid_.ticks(quadratic.p1);
    if (after_quadratic() && control_ == mirrored) {
      return advance('T', "xy", {to.x, to.y}, to);
    }
    return advance('Q', "xyxy", {control_.x, control_.y, to.x, to.y}, to);
  }

  Command make(const Cubic& cubic) {
    const GridPoint implied = last_ == 'C' || last_ == 'S' ? at_ + at_ - control_ : at_;
    const GridPoint first = grid_.ticks(cubic.p1);
    const GridPoint to = grid_.ticks(cubic.p3);
    control_ = grid_.ticks(cubic.p2);
    // Some renderers wrongly mirror a quadratic's control point into S.
    if (first == implied && !after_quadratic()) {
      return advance('S', "xyxy", {control_.x, control_.y, to.x, to.y}, to);
    }
    return advance('C', "xyxyxy", {first.x, first.y, control_.x, control_.y, to.x, to.y}, to);
  }

  Command make(const Arc& arc) {
    const GridPoint radii = grid_.ticks(arc.radii);
    const GridPoint to = grid_.ticks(arc.p1);
    const Ticks rotation = radii.x == radii.y ? 0 : grid_.ticks(arc.rotation);
    return advance(
        'A', "---ffxy",
        {radii.x, radii.y, rotation, arc.large ? 1 : 0, arc.positive ? 1 : 0, to.x, to.y}, to);
  }

  [[nodiscard]] bool after_quadratic() const { return last_ == 'Q' || last_ == 'T'; }

  Grid grid_;
  bool exact_joins_;
  bool is_return_ = false;
  GridPoint at_, control_;
  char last_ = 0;
};

}  // namespace courbe::detail
