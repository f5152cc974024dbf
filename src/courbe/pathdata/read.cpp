#include "courbe/pathdata/read.hpp"

#include <algorithm>
#include <array>

#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/error.hpp"

namespace courbe {
namespace {

/// Squares and cubes of anything smaller stay finite.
constexpr double max_magnitude = 1e60;

/// The number of arguments of a command, or -1 if the letter is none.
constexpr int arity(char letter) {
  switch (lower_case(letter)) {
    case 'z': return 0;
    case 'h':
    case 'v': return 1;
    case 'm':
    case 'l':
    case 't': return 2;
    case 's':
    case 'q': return 4;
    case 'c': return 6;
    case 'a': return 7;
    default: return -1;
  }
}

std::string fault(std::string_view cause, const Scanner& in) {
  return std::string(cause) + " at character " + std::to_string(in.position() + 1);
}

inline std::optional<double> read_coordinate(Scanner& in) {
  const std::size_t start = in.position();
  const auto value = in.number();
  if (!value || std::abs(*value) > max_magnitude) {
    in.go_back_to(start);
    return std::nullopt;
  }
  return *value;
}

std::optional<double> read_flag(Scanner& in) {
  if (in.accept('0')) {
    return 0;
  }
  return in.accept('1') ? std::optional<double>(1) : std::nullopt;
}

/// Turns commands into contours.
class PathBuilder {
 public:
  using Arguments = std::array<double, 7>;

  explicit PathBuilder(std::size_t bytes) {
    constexpr std::size_t usual_bytes = 8, most_reserved = 256;  // for each point
    contour_.reserve(std::min(bytes / usual_bytes, most_reserved));
  }

  void apply(char letter, const Arguments& v) {
    const char kind = lower_case(letter);
    const Point base = kind == letter ? at_ : Point{};
    const auto point = [&](std::size_t i) { return base + Point{v[i], v[i + 1]}; };
    const auto mirrored = [&](char plain, char smooth) {
      return last_ == plain || last_ == smooth ? 2 * at_ - control_ : at_;
    };
    switch (kind) {
      case 'm': move(point(0)); break;
      case 'z': close(); break;
      case 'l': draw(Line{at_, land(point(0))}); break;
      case 'h': draw(Line{at_, land({base.x + v[0], at_.y})}); break;
      case 'v': draw(Line{at_, land({at_.x, base.y + v[0]})}); break;
      case 'c': draw(Cubic{at_, point(0), control_ = point(2), land(point(4))}); break;
      case 's': draw(Cubic{at_, mirrored('c', 's'), control_ = point(0), land(point(2))}); break;
      case 'q': draw(Quadratic{at_, control_ = point(0), land(point(2))}); break;
      case 't': draw(Quadratic{at_, control_ = mirrored('q', 't'), land(point(0))}); break;
      default: draw(arc_or_line({at_, land(point(5)), {v[0], v[1]}, v[2], v[3] != 0, v[4] != 0}));
    }
    last_ = kind;
  }

  [[nodiscard]] Path finish() && {
    if (last_ != 0) {
      constexpr std::size_t worth_trimming = 256;
      if (contour_.size() > worth_trimming) {
        contour_.shrink_to_fit();
      }
      path_.push_back(std::move(contour_));
    }
    return std::move(path_);
  }

 private:
  /// Relative steps that add up to the start in decimals may miss it in binary.
  [[nodiscard]] Point land(Point end) {
    noise_ += epsilon * (std::abs(end.x) + std::abs(end.y));
    const Point start = contour_.start_point();
    const double miss = std::abs(end.x - start.x) + std::abs(end.y - start.y);
    // One huge number must not draw every later node to the start.
    constexpr double most_share = 1e-9;
    const bool is_back = at_ != start && miss <= noise_ && miss <= most_share * (1 + norm(start));
    return is_back ? start : end;
  }

  /// Contours grow in one place, so that each needs its memory only once.
  void store_contour() {
    if (last_ != 0) {
      path_.push_back(contour_);
    }
  }

  void move(Point to) {
    store_contour();
    contour_.restart(at_ = to);
    noise_ = epsilon * (std::abs(to.x) + std::abs(to.y));
  }

  void draw(const Segment& segment) {
    if (contour_.closed()) {
      move(at_);
    }
    contour_.append(segment);
    at_ = contour_.end_point();
  }

  void close() {
    if (!contour_.closed()) {
      contour_.close(Closure::closed_after_return);
    }
    at_ = contour_.start_point();
  }

  Path path_;
  Contour contour_;
  Point at_, control_;
  double noise_ = 0;
  char last_ = 0;
};

template <class Builder>
std::optional<std::string> read_commands(Scanner in, Builder& builder) {
  char letter = 0;
  for (in.skip_spaces(); !in.at_end();) {
    if (letter == 0 && lower_case(in.peek()) != 'm') {
      return fault("expected a move (M or m)", in);
    }
    if (arity(in.peek()) >= 0) {
      letter = in.peek();
      in.advance();
      in.skip_spaces();
    } else if (arity(letter) == 0) {
      return fault("expected a command", in);
    }
    PathBuilder::Arguments arguments{};
    const auto count = static_cast<std::size_t>(arity(letter));
    for (std::size_t i = 0; i < count; ++i) {
      const bool is_flag = count == arguments.size() && (i == 3 || i == 4);
      const auto value = is_flag ? read_flag(in) : read_coordinate(in);
      if (!value) {
        return fault(is_flag ? "expected an arc flag (0 or 1)" : "expected a number", in);
      }
      arguments[i] = *value;
      in.skip_separator();
    }
    builder.apply(letter, arguments);
    if (lower_case(letter) == 'm') {
      letter = letter == 'm' ? 'l' : 'L';
    }
  }
  return std::nullopt;
}

}  // namespace

ParsedPath read_path_data(std::string_view text) {
  PathBuilder builder(text.size());
  auto error = trim(text) == "none" ? std::nullopt : read_commands(Scanner(text), builder);
  return {std::move(builder).finish(), std::move(error)};
}

void visit_commands(std::string_view text,
                    const std::function<void(char, std::span<const double>)>& visit) {
  const struct {
    decltype(visit) call;
    void apply(char letter, const PathBuilder::Arguments& numbers) const {
      call(letter, std::span(numbers).first(static_cast<std::size_t>(arity(letter))));
    }
  } visitor{visit};
  read_commands(Scanner(text), visitor);
}

ParsedPath read_point_list(std::string_view text, bool closed) {
  ParsedPath parsed;
  Scanner in(text);
  for (in.skip_spaces(); !in.at_end(); in.skip_separator()) {
    const auto x = read_coordinate(in);
    in.skip_separator();
    const auto y = x ? read_coordinate(in) : std::nullopt;
    if (!x || !y) {
      parsed.error = fault("expected a number", in);
      break;
    }
    if (parsed.path.empty()) {
      parsed.path.emplace_back(Point{*x, *y});
    } else {
      parsed.path.back().line_to({*x, *y});
    }
  }
  if (closed && !parsed.path.empty()) {
    parsed.path.back().close(Closure::closed_after_return);
  }
  return parsed;
}

bool goes_on_after_close(std::string_view data) {
  for (auto at = data.find_first_of("Zz"); at < data.size(); at = data.find_first_of("Zz", at)) {
    at = data.find_first_not_of(" \t\r\n\f", at + 1);
    if (at < data.size() && lower_case(data[at]) != 'm') {
      return true;
    }
  }
  return false;
}

Path parse_path(std::string_view text) {
  ParsedPath parsed = read_path_data(text);
  if (parsed.error) {
    throw Error("bad path data: " + *parsed.error);
  }
  return std::move(parsed.path);
}

}  // namespace courbe
