#include "courbe/pathdata/write.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>
#include <vector>

#include "courbe/pathdata/number_text.hpp"
#include "courbe/support/overloaded.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

/// One command in absolute terms. `axes` tells what each number is relative to.
struct Command {
  char letter = 'Z';
  std::string_view axes;  ///< 'x', 'y', '-' for neither, or 'f' for a flag
  std::array<Ticks, 7> numbers{};
  GridPoint from;

  [[nodiscard]] char spelled(bool relative) const {
    return relative ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  [[nodiscard]] Ticks number(std::size_t i, bool relative) const {
    if (relative && (axes[i] == 'x' || axes[i] == 'y')) {
      return numbers[i] - (axes[i] == 'x' ? from.x : from.y);
    }
    return numbers[i];
  }
};

/// The number of segments, less a last line that closing the contour draws.
std::size_t count_spelled(const Contour& contour) {
  const bool is_drawn_by_close = contour.closure() == Closure::closed && !contour.empty() &&
                                 std::holds_alternative<Line>(contour[contour.size() - 1]);
  return contour.size() - (is_drawn_by_close ? 1 : 0);
}

/// Finds the command with the fewest numbers for each segment.
class CommandMaker {
 public:
  explicit CommandMaker(Grid grid) : grid_(grid) {}

  template <class Visitor>
  void walk(const Path& path, const Visitor& visit) {
    for (const Contour& contour : path) {
      const GridPoint start = grid_.ticks(contour.start_point());
      visit(advance('M', "xy", {start.x, start.y}, start));
      for (std::size_t i = 0, count = count_spelled(contour); i < count; ++i) {
        visit(std::visit([this](const auto& s) { return this->make(s); }, contour[i]));
      }
      if (contour.closed()) {
        visit(advance('Z', "", {}, start));
      }
    }
  }

 private:
  Command advance(char letter, std::string_view axes, const std::array<Ticks, 7>& numbers,
                  GridPoint to) {
    last_ = letter;
    return {letter, axes, numbers, std::exchange(at_, to)};
  }

  Command make(const Line& line) {
    const GridPoint to = grid_.ticks(line.p1);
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
  GridPoint at_, control_;
  char last_ = 0;
};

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

/// Whether each command should be relative. The choice changes the next command's cost, through
/// repeated letters and spaces, so the best spelling that ends in each way is carried along.
std::vector<bool> choose_relative(const Path& path, Grid grid) {
  std::array<Speller, 2> best{Speller(grid.decimals()), Speller(grid.decimals())};
  std::vector<std::array<bool, 2>> follows_relative;
  CommandMaker(grid).walk(path, [&](const Command& command) {
    const std::array<Speller, 2> before = best;
    auto& choice = follows_relative.emplace_back();
    for (const std::size_t way : {0U, 1U}) {
      // Having the same letter before it saves a command one byte at the most.
      const std::size_t cheaper = before[1].bytes() == before[0].bytes()  ? way
                                  : before[1].bytes() < before[0].bytes() ? 1
                                                                          : 0;
      choice[way] = cheaper == 1;
      best[way] = before[cheaper];
      best[way].spell(command, way == 1, nullptr);
    }
  });
  std::vector<bool> relative(follows_relative.size());
  bool way = best[1].bytes() <= best[0].bytes();
  for (std::size_t i = relative.size(); i-- > 0;) {
    relative[i] = way;
    way = follows_relative[i][way ? 1 : 0];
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

std::string write_path_data(const Path& path, Grid grid) {
  if (!grid.holds(largest_number(path))) {
    return write_in_full(path);
  }
  const std::vector<bool> relative = choose_relative(path, grid);
  std::string text;
  Speller speller(grid.decimals());
  std::size_t index = 0;
  CommandMaker(grid).walk(
      path, [&](const Command& command) { speller.spell(command, relative[index++], &text); });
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
