#include "courbe/svg/values.hpp"

#include "courbe/drawing/distance.hpp"
#include "courbe/numeric/few.hpp"
#include "courbe/pathdata/scanner.hpp"

namespace courbe::svg {
namespace {

using Numbers = Few<double, 6>;

Numbers read_numbers(Scanner& in) {
  Numbers numbers;
  for (in.skip_spaces(); !numbers.full(); in.skip_separator()) {
    const auto number = in.number();
    if (!number) {
      break;
    }
    numbers.push_back(*number);
  }
  return numbers;
}

std::optional<Affine> transform_function(std::string_view name, const Numbers& v) {
  const std::size_t count = v.size();
  if (name == "matrix" && count == 6) {
    return Affine{v[0], v[1], v[2], v[3], v[4], v[5]};
  }
  if (name == "translate" && (count == 1 || count == 2)) {
    return Affine::translation({v[0], v[1]});
  }
  if (name == "scale" && (count == 1 || count == 2)) {
    return Affine::scaling(v[0], v.back());
  }
  if (name == "rotate" && (count == 1 || count == 3)) {
    const Point centre{v[1], v[2]};
    return Affine::translation(centre) * Affine::rotation(v[0]) * Affine::translation(-centre);
  }
  if ((name == "skewX" || name == "skewY") && count == 1) {
    const double slope = std::tan(to_radians(v[0]));
    return name == "skewX" ? Affine{1, 0, slope, 1, 0, 0} : Affine{1, slope, 0, 1, 0, 0};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Affine> parse_transform(std::string_view text) {
  Affine whole;
  Scanner in(text);
  for (in.skip_spaces(); !in.at_end(); in.skip_separator()) {
    const std::size_t bracket = in.rest().find('(');
    if (bracket == std::string_view::npos) {
      return std::nullopt;
    }
    const std::string_view name = trim(in.rest().substr(0, bracket));
    in.advance(bracket + 1);
    const auto next = transform_function(name, read_numbers(in));
    if (!next || !in.accept(')')) {
      return std::nullopt;
    }
    whole = whole * *next;
  }
  return whole;
}

std::optional<double> parse_length(std::string_view text, std::optional<double> whole) {
  Scanner in(trim(text));
  const auto number = in.number();
  if (!number || in.at_end()) {
    return number;
  }
  if (in.rest() == "%" && whole) {
    return *number / 100 * *whole;
  }
  const auto pixels = pixels_in(lower_case(in.rest()));
  return pixels ? std::optional(*number * *pixels) : std::nullopt;
}

std::optional<Box> parse_view_box(std::string_view text) {
  Scanner in(text);
  const Numbers v = read_numbers(in);
  if (v.size() != 4 || !in.at_end() || !(v[2] > 0 && v[3] > 0)) {
    return std::nullopt;
  }
  return Box{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
}

}  // namespace courbe::svg
