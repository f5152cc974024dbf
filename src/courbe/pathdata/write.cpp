#include "courbe/pathdata/write.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "courbe/pathdata/commands.hpp"
#include "courbe/pathdata/number_text.hpp"
#include "courbe/support/overloaded.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

using detail::Command;
using detail::CommandMaker;
using detail::count_spelled;

/// Counts the bytes of commands.
class SizeCounter {
 public:
  void add(const Command& command, bool relative, const detail::NumberList& numbers) {
    bytes_ += numbers.bytes + (static_cast<std::size_t>(needs_letter(command, relative)) |
                               static_cast<std::size_t>(numbers.first.needs_space(after_point_)));
    implied_ = command.implies(relative);
    after_point_ = numbers.ends_with_point;
  }

  [[nodiscard]] bool needs_letter(const Command& command, bool relative) const {
    return command.needs_letter(relative, implied_);
  }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  std::size_t bytes_ = 0;
  char implied_ = 0;
  bool after_point_ = false;
};

float to_float(double value) {
  constexpr double largest = std::numeric_limits<float>::max() / 4;
  return static_cast<float>(std::clamp(value, -largest, largest));
}

/// A point as a reader in single precision holds it.
struct FloatPoint {
  float x = 0, y = 0;

  FloatPoint() = default;
  explicit FloatPoint(Point p) : x(to_float(p.x)), y(to_float(p.y)) {}

  /// Along an axis.
  [[nodiscard]] double distance_to(FloatPoint other) const {
    return std::max(std::abs(x - other.x), std::abs(y - other.y));
  }
};

/// One spelling of the commands so far.
struct Prefix {
  SizeCounter size;
  std::size_t penalties = 0;
  FloatPoint at, start;  ///< of a reader in single precision
  bool is_allowed = true;

  [[nodiscard]] std::size_t cost() const {
    return is_allowed ? size.bytes() + penalties : SIZE_MAX;
  }
};

/// Chooses which commands are relative. The choice changes the next command's cost, through
/// repeated letters and spaces, so the best prefix that ends in an absolute command is carried
/// along, and the best that ends in a relative one.
class Planner {
 public:
  Planner(const Path& path, Grid grid, const std::optional<SinglePrecision>& precision,
          Shortest shortest)
      : grid_(grid),
        precision_(precision),
        step_(precision ? float_step(path) : 0),
        capital_penalty_(shortest == Shortest::gzipped ? 3 : 0) {
    CommandMaker(grid, precision && precision->exact_joins)
        .walk(path, [this](const Command& command) { add(command); });
  }

  [[nodiscard]] std::size_t bytes() const {
    return (ends_relative() ? relative_ : absolute_).size.bytes();
  }

  /// For each command, 1 if it is relative.
  [[nodiscard]] std::vector<std::uint8_t> choices() && {
    unsigned last = ends_relative() ? 1 : 0;
    for (std::size_t i = follows_relative_.size(); i-- > 0;) {
      last = (std::exchange(follows_relative_[i], static_cast<std::uint8_t>(last)) >> last) & 1U;
    }
    return std::move(follows_relative_);
  }

 private:
  [[nodiscard]] bool ends_relative() const { return relative_.cost() <= absolute_.cost(); }

  void add(const Command& command) {
    // Having the same letter before it saves a command one byte at the most.
    const std::size_t absolute_cost = absolute_.cost();
    const std::size_t relative_cost = relative_.cost();
    if (relative_cost < absolute_cost) {
      absolute_ = relative_;
    } else if (absolute_cost < relative_cost) {
      relative_ = absolute_;
    }
    follows_relative_.push_back(static_cast<std::uint8_t>(
        (relative_cost < absolute_cost ? 1 : 0) + (relative_cost <= absolute_cost ? 2 : 0)));
    absolute_.penalties += absolute_.size.needs_letter(command, false) ? capital_penalty_ : 0;
    const detail::NumberLists numbers = list_numbers(command, grid_.decimals());
    absolute_.size.add(command, false, numbers.absolute);
    relative_.size.add(command, true, numbers.relative);
    if (precision_) {
      follow_reader(command);
    }
  }

  /// Notes where each spelling takes a reader in single precision, and whether that is allowed.
  void follow_reader(const Command& command) {
    const FloatPoint from = std::exchange(exact_, FloatPoint(grid_.value(command.to)));
    if (command.letter == 'Z') {
      absolute_.at = absolute_.start;
      relative_.at = relative_.start;
    } else {
      // The drift so far would be added to an arc's chord, or to a step of no length.
      const double drift = absolute_.at.distance_to(from);
      if (!command.is_return && command.letter != 'M') {
        absolute_.is_allowed = !(command.letter == 'A' && drift > step_) &&
                               !(precision_->exact_joins && drift > 0 && command.repeats_start());
      }
      absolute_.at.x = command.letter == 'V' ? absolute_.at.x : exact_.x;
      absolute_.at.y = command.letter == 'H' ? absolute_.at.y : exact_.y;

      const FloatPoint move(grid_.value(command.to - command.from));
      relative_.at.x += move.x;
      relative_.at.y += move.y;
      relative_.is_allowed =
          !command.is_return && relative_.at.distance_to(exact_) <= precision_->drift * step_;
    }
    if (command.letter == 'M') {
      absolute_.start = absolute_.at;
      relative_.start = relative_.at;
    }
    absolute_.is_allowed |= !relative_.is_allowed;
  }

  Grid grid_;
  std::optional<SinglePrecision> precision_;
  double step_;
  std::size_t capital_penalty_;  ///< in bytes
  FloatPoint exact_;             ///< where the last command ends
  Prefix absolute_, relative_;
  /// For each command, whether the one before it is relative: in bit 0 if it is absolute itself,
  /// and in bit 1 if not.
  std::vector<std::uint8_t> follows_relative_;
};

/// Appends each number in the fewest digits that read back as the same double.
void append_in_full(std::string& text, std::initializer_list<double> numbers) {
  for (const double number : numbers) {
    std::array<char, 32> buffer{};
    text += !text.empty() && is_digit(text.back()) ? " " : "";
    text.append(buffer.data(),
                std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr);
  }
}

/// Every command is absolute, as a step between a huge number and a small one loses the small one.
std::string write_in_full(const Path& path) {
  std::string text;
  const auto add = [&text](char letter, std::initializer_list<double> numbers) {
    append_in_full(text += letter, numbers);
  };
  const Overloaded add_segment{[&](const Line& l) {
                                 add('L', {l.p1.x, l.p1.y});
                               },
                               [&](const Quadratic& q) {
                                 add('Q', {q.p1.x, q.p1.y, q.p2.x, q.p2.y});
                               },
                               [&](const Cubic& c) {
                                 add('C', {c.p1.x, c.p1.y, c.p2.x, c.p2.y, c.p3.x, c.p3.y});
                               },
                               [&](const Arc& a) {
                                 add('A', {a.radii.x, a.radii.y, a.rotation, a.large ? 1.0 : 0.0,
                                           a.positive ? 1.0 : 0.0, a.p1.x, a.p1.y});
                               }};
  for (const Contour& contour : path) {
    add('M', {contour.start_point().x, contour.start_point().y});
    for (std::size_t i = 0; i < count_spelled(contour); ++i) {
      std::visit(add_segment, contour[i]);
    }
    text += contour.closed() ? "Z" : "";
  }
  return text;
}

}  // namespace

Grid default_grid(const Path& path) {
  constexpr int least_decimals = 6;
  return Grid(std::max(Grid::finest_for(largest_number(path)).decimals(), least_decimals));
}

double float_step(const Path& path) {
  double largest = std::numeric_limits<float>::min();
  for (const Contour& contour : path) {
    for (std::size_t i = 0; i <= contour.size(); ++i) {
      largest = std::max({largest, std::abs(contour.node(i).x), std::abs(contour.node(i).y)});
    }
  }
  return std::ldexp(double{std::numeric_limits<float>::epsilon()}, std::ilogb(largest));
}

std::string write_path_data(const Path& path, Grid grid,
                            const std::optional<SinglePrecision>& precision, Shortest shortest) {
  if (!grid.holds(largest_number(path))) {
    return write_in_full(path);
  }
  Planner planner(path, grid, precision, shortest);
  std::string text(planner.bytes(), ' ');
  const std::vector<std::uint8_t> choices = std::move(planner).choices();
  char* out = text.data();
  std::size_t index = 0;
  char implied = 0;
  NumberShape last;
  CommandMaker(grid, precision && precision->exact_joins).walk(path, [&](const Command& command) {
    const bool relative = choices[index++] != 0;
    const bool needs_letter = command.needs_letter(relative, implied);
    *out = command.spelled(relative);
    out += static_cast<int>(needs_letter);
    implied = command.implies(relative);
    for (std::size_t i = 0; i < command.count; ++i) {
      last = write_number(out, command.number(i, relative), command.decimals_of(i, grid.decimals()),
                          i == 0 && needs_letter ? nullptr : &last);
    }
  });
  return text;
}

std::size_t path_data_size(const Path& path, Grid grid,
                           const std::optional<SinglePrecision>& precision, Shortest shortest) {
  return grid.holds(largest_number(path)) ? Planner(path, grid, precision, shortest).bytes()
                                          : write_in_full(path).size();
}

std::string write_path_data(const Path& path) { return write_path_data(path, default_grid(path)); }

std::size_t relative_data_size(const Path& path, Grid grid) {
  SizeCounter size;
  CommandMaker(grid).walk(path, [&](const Command& command) {
    size.add(command, true, list_numbers(command, grid.decimals()).relative);
  });
  return size.bytes();
}

bool is_point_list(const Path& path) {
  return path.size() == 1 && std::all_of(path[0].begin(), path[0].end(), [](const Segment& s) {
           return std::holds_alternative<Line>(s);
         });
}

std::string write_point_list(const Path& path, Grid grid) {
  const bool is_held = grid.holds(largest_number(path));
  const Contour& contour = path.front();
  std::string text;
  for (std::size_t i = 0, last = count_spelled(contour); i <= last; ++i) {
    if (!is_held) {
      append_in_full(text, {contour.node(i).x, contour.node(i).y});
      continue;
    }
    const GridPoint p = grid.ticks(contour.node(i));
    for (const Ticks number : {p.x, p.y}) {
      text += text.empty() ? "" : " ";  // librsvg draws nothing if numbers touch, as in 1-2.
      append_number(text, number, grid.decimals());
    }
  }
  return text;
}

double largest_number(const Contour& contour) {
  if (const double magnitude = contour.magnitude(); magnitude > 1) {
    return magnitude;  // It is no arc's flag.
  }
  const auto of = [](auto... p) { return std::max({std::abs(p.x)..., std::abs(p.y)...}); };
  const Overloaded of_segment{[&](const Line& l) { return of(l.p1); },
                              [&](const Quadratic& q) { return of(q.p1, q.p2); },
                              [&](const Cubic& c) { return of(c.p1, c.p2, c.p3); },
                              [&](const Arc& a) {
                                return of(a.p1, a.radii, Point{a.rotation, 0});
                              }};
  double largest = of(contour.start_point());
  contour.visit([&](const auto& segment) { largest = std::max(largest, of_segment(segment)); });
  return largest;
}

double largest_number(const Path& path) {
  double largest = 0;
  for (const Contour& contour : path) {
    largest = std::max(largest, largest_number(contour));
  }
  return largest;
}

}  // namespace courbe
