#pragma once

#include <array>
#include <utility>
#include <variant>

#include "courbe/geometry/path.hpp"
#include "courbe/pathdata/decimal.hpp"
#include "courbe/pathdata/number_text.hpp"

// The commands of path data, before it is decided which are relative.
namespace courbe::detail {

/// One command, with its numbers in both spellings.
struct Command {
  static constexpr std::size_t most_numbers = 7;

  char letter = 'Z';
  std::size_t count = 0;                                   ///< of its numbers
  std::array<std::array<Ticks, most_numbers>, 2> numbers;  ///< absolute, and relative
  GridPoint from, to;
  bool is_return =
      false;  ///< it must be absolute, for a closed contour to end exactly at its start

  /// Whether its first point is the one that it starts from.
  [[nodiscard]] bool repeats_start() const {
    return from == to || ((letter == 'C' || letter == 'Q') &&
                          GridPoint{numbers[1][0], numbers[1][1]} == GridPoint{});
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
    return spelled(relative) != implied || count == 0;
  }
  [[nodiscard]] int decimals_of(std::size_t i, int decimals) const {
    return letter == 'A' && (i == 3 || i == 4) ? 0 : decimals;  // Those are flags.
  }
  [[nodiscard]] Ticks number(std::size_t i, bool relative) const {
    return numbers[static_cast<std::size_t>(relative)][i];
  }
};

/// The numbers of a command, in one of its two spellings.
struct NumberList {
  std::size_t bytes = 0;  ///< with the spaces between them
  NumberShape first;
  bool ends_with_point = false;

  NumberList() = default;
  explicit NumberList(NumberShape shape)
      : bytes(shape.size), first(shape), ends_with_point(shape.has_point) {}

  void add(NumberShape shape) {
    bytes += shape.size + static_cast<std::size_t>(shape.needs_space(ends_with_point));
    ends_with_point = shape.has_point;
  }
};

struct NumberLists {
  NumberList absolute, relative;
};

/// One loop does both, as no processor can predict where it ends.
[[nodiscard]] inline NumberLists list_numbers(const Command& command, int decimals) {
  if (command.count == 0) {
    return {};
  }
  const auto shape = [&](std::size_t i, bool relative) {
    return shape_of(command.number(i, relative), command.decimals_of(i, decimals));
  };
  NumberLists lists{NumberList(shape(0, false)), NumberList(shape(0, true))};
  for (std::size_t i = 1; i < command.count; ++i) {
    lists.absolute.add(shape(i, false));
    lists.relative.add(shape(i, true));
  }
  return lists;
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
      command_.is_return = first_return < count;
      command_.count = 0;
      visit(end_at('M', start));
      std::size_t index = 0;
      contour.visit([&](const auto& segment) {
        command_.is_return = index >= first_return;
        command_.count = 0;
        if (index++ < count) {
          visit(this->make(segment));
        }
      });
      if (contour.closed()) {
        command_.count = 0;
        visit(advance('Z', start));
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

  void add(Ticks number, Ticks origin = 0) {
    command_.numbers[0][command_.count] = number;
    command_.numbers[1][command_.count++] = number - origin;
  }
  void add(GridPoint p) {
    add(p.x, at().x);
    add(p.y, at().y);
  }

  /// Completes the command whose numbers have been added.
  const Command& advance(char letter, GridPoint to) {
    command_.letter = letter;
    command_.from = std::exchange(command_.to, to);
    return command_;
  }
  const Command& end_at(char letter, GridPoint to) {
    add(to);
    return advance(letter, to);
  }

  const Command& make(const Line& line) {
    const GridPoint to = grid_.ticks(line.p1);
    // In a return, H and V would keep the error of the other coordinate.
    if (command_.is_return || (to.x != at().x && to.y != at().y)) {
      return end_at('L', to);
    }
    const bool is_level = to.y == at().y;
    add(is_level ? to.x : to.y, is_level ? at().x : at().y);
    return advance(is_level ? 'H' : 'V', to);
  }

  const Command& make(const Quadratic& quadratic) {
    const GridPoint mirrored = at() + at() - control_;
    control_ = grid_.ticks(quadratic.p1);
    const bool is_smooth = after_quadratic() && control_ == mirrored;
    if (!is_smooth) {
      add(control_);
    }
    return end_at(is_smooth ? 'T' : 'Q', grid_.ticks(quadratic.p2));
  }

  const Command& make(const Cubic& cubic) {
    const bool after_cubic = command_.letter == 'C' || command_.letter == 'S';
    const GridPoint first = grid_.ticks(cubic.p1);
    // Some renderers wrongly mirror a quadratic's control point into S.
    const bool is_smooth =
        first == (after_cubic ? at() + at() - control_ : at()) && !after_quadratic();
    if (!is_smooth) {
      add(first);
    }
    add(control_ = grid_.ticks(cubic.p2));
    return end_at(is_smooth ? 'S' : 'C', grid_.ticks(cubic.p3));
  }

  const Command& make(const Arc& arc) {
    const GridPoint radii = grid_.ticks(arc.radii);
    const Ticks rotation = radii.x == radii.y ? 0 : grid_.ticks(arc.rotation);
    for (const Ticks number : {radii.x, radii.y, rotation, Ticks{arc.large}, Ticks{arc.positive}}) {
      add(number);
    }
    return end_at('A', grid_.ticks(arc.p1));
  }

  [[nodiscard]] GridPoint at() const { return command_.to; }
  [[nodiscard]] bool after_quadratic() const {
    return command_.letter == 'Q' || command_.letter == 'T';
  }

  Grid grid_;
  bool exact_joins_;
  Command command_;  ///< the last one, which the next is written over
  GridPoint control_;
};

}  // namespace courbe::detail
