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

/// Writes commands, or only counts their bytes.
class Speller {
 public:
  explicit Speller(int decimals) : decimals_(decimals) {}

  /// Appends to `text` unless it is null.
  void spell(const Command& command, bool relative, std::string* text) {
    const char letter = command.spelled(relative);
    if (letter != repeats_ || command.axes.empty()) {
      put(letter, text);
      after_number_ = false;
    }
    repeats_ = command.letter == 'M' ? static_cast<char>(letter - 1) : letter;  // L follows M.
    for (std::size_t i = 0; i < command.axes.size(); ++i) {
      number(command.number(i, relative), command.axes[i] == 'f' ? 0 : decimals_, text);
    }
  }

  void number(Ticks count, int decimals, std::string* text) {
    const NumberShape shape = shape_of(count, decimals);
    if (after_number_ && shape.needs_space(after_point_)) {
      put(' ', text);
    }
    if (text != nullptr) {
      append_number(*text, count, decimals);
    }
    bytes_ += shape.size;
    after_number_ = true;
    after_point_ = shape.has_point;
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  void put(char c, std::string* text) {
    ++bytes_;
    if (text != nullptr) {
      *text += c;
    }
  }

  int decimals_;
  std::size_t bytes_ = 0;
  char repeats_ = 0;  ///< the command that bare numbers would mean
  bool after_number_ = false;
  bool after_point_ = false;
};

/// Follows commands as a reader in single precision does.
class FloatReader {
 public:
  void read(const Command& command, bool relative, const Grid& grid) {
    const auto move = [&](float& at, Ticks from, Ticks to) {
      at = relative ? at + to_float(grid.value(to - from)) : to_float(grid.value(to));
    };
    if (command.letter != 'V') {
      move(at_[0], command.from.x, command.to.x);
    }
    if (command.letter != 'H') {
      move(at_[1], command.from.y, command.to.y);
    }
    at_ = command.letter == 'Z' ? start_ : at_;
    start_ = command.letter == 'M' ? at_ : start_;
  }

  /// How far it is, along an axis, from where it would be after an absolute move to `exact`.
  [[nodiscard]] double drift(Point exact) const {
    return std::max(std::abs(at_[0] - to_float(exact.x)), std::abs(at_[1] - to_float(exact.y)));
  }

 private:
  static float to_float(double value) {
    constexpr double largest = std::numeric_limits<float>::max() / 4;
    return static_cast<float>(std::clamp(value, -largest, largest));
  }

  std::array<float, 2> at_{}, start_{};
};

/// One spelling of the commands so far.
struct Prefix {
  Speller speller;
  FloatReader reader;
  bool is_allowed = true;
};

/// Extends `prefix` by a command, and notes whether `precision` allows that spelling.
void extend(Prefix& prefix, const Command& command, bool relative, const Grid& grid,
            const std::optional<SinglePrecision>& precision, double step) {
  prefix.speller.spell(command, relative, nullptr);
  if (!precision) {
    return;
  }
  const double before = relative ? 0 : prefix.reader.drift(grid.value(command.from));
  prefix.reader.read(command, relative, grid);
  if (command.letter == 'Z') {
    return;
  }
  if (relative) {
    prefix.is_allowed = !command.is_return &&
                        prefix.reader.drift(grid.value(command.to)) <= precision->drift * step;
  } else if (!command.is_return && command.letter != 'M') {
    // The drift so far would be added to an arc's chord, or to a step of no length.
    prefix.is_allowed = !(command.letter == 'A' && before > step) &&
                        !(precision->exact_joins && command.repeats_start() && before > 0);
  }
}

/// Whether each command should be relative. The choice changes the next command's cost, through
/// repeated letters and spaces, so the best prefix that ends in an absolute command is carried
/// along, and the best that ends in a relative one.
std::vector<bool> choose_relative(const Path& path, Grid grid,
                                  const std::optional<SinglePrecision>& precision) {
  const double step = precision ? float_step(path) : 0;
  std::array<Prefix, 2> best{Prefix{Speller(grid.decimals())}, Prefix{Speller(grid.decimals())}};
  const auto cost = [](const Prefix& prefix) {
    return prefix.is_allowed ? prefix.speller.bytes() : SIZE_MAX;
  };
  std::vector<std::array<bool, 2>> follows_relative;
  CommandMaker(grid, precision && precision->exact_joins).walk(path, [&](const Command& command) {
    const std::array<Prefix, 2> before = best;
    auto& choice = follows_relative.emplace_back();
    for (const std::size_t last : {0U, 1U}) {  // absolute, relative
      // Having the same letter before it saves a command one byte at the most.
      choice[last] =
          cost(before[1]) == cost(before[0]) ? last == 1 : cost(before[1]) < cost(before[0]);
      best[last] = before[choice[last] ? 1 : 0];
      extend(best[last], command, last == 1, grid, precision, step);
    }
    best[0].is_allowed |= !best[1].is_allowed;
  });
  std::vector<bool> relative(follows_relative.size());
  bool last = cost(best[1]) <= cost(best[0]);
  for (std::size_t i = relative.size(); i-- > 0;) {
    relative[i] = last;
    last = follows_relative[i][last ? 1 : 0];
  }
  return relative;
}

/// Appends each number in the fewest digits that read back as the same double.
void append_in_full(std::string& text, std::initializer_list<double> numbers) {
  for (const double number : numbers) {
    std::array<char, 32> buffer{};
    text += !text.empty() && is_digit(text.back()) ? " " : "";
    text.append(buffer.begin(), std::to_chars(buffer.begin(), buffer.end(), number).ptr);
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

std::string write_path_data(const Path& path, Grid grid) {
  return write_path_data(path, grid, std::nullopt);
}

std::string write_path_data(const Path& path, Grid grid,
                            const std::optional<SinglePrecision>& precision) {
  if (!grid.holds(largest_number(path))) {
    return write_in_full(path);
  }
  const std::vector<bool> relative = choose_relative(path, grid, precision);
  std::string text;
  Speller speller(grid.decimals());
  std::size_t index = 0;
  CommandMaker(grid, precision && precision->exact_joins).walk(path, [&](const Command& command) {
    speller.spell(command, relative[index++], &text);
  });
  return text;
}

std::string write_path_data(const Path& path) { return write_path_data(path, default_grid(path)); }

std::size_t relative_data_size(const Path& path, Grid grid) {
  Speller speller(grid.decimals());
  CommandMaker(grid).walk(path,
                          [&](const Command& command) { speller.spell(command, true, nullptr); });
  return speller.bytes();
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
  const auto of = [](auto... p) { return std::max({std::abs(p.x)..., std::abs(p.y)...}); };
  const Overloaded of_segment{[&](const Line& l) { return of(l.p1); },
                              [&](const Quadratic& q) { return of(q.p1, q.p2); },
                              [&](const Cubic& c) { return of(c.p1, c.p2, c.p3); },
                              [&](const Arc& a) {
                                return of(a.p1, a.radii, Point{a.rotation, 0});
                              }};
  double largest = of(contour.start_point());
  for (const Segment& segment : contour) {
    largest = std::max(largest, std::visit(of_segment, segment));
  }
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
