#include "courbe/svg/values.hpp"

#include <charconv>
#include <functional>
#include <numeric>

#include "courbe/drawing/distance.hpp"
#include "courbe/numeric/few.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/vocabulary.hpp"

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

std::optional<double> parse_degrees(std::string_view text) {
  Scanner in(text);
  const auto number = in.number();
  const std::string_view unit = in.rest();
  if (!number || !is_one_of(unit, {"", "deg", "rad", "grad", "turn"})) {
    return std::nullopt;
  }
  return *number * (unit == "rad"    ? 1 / to_radians(1)
                    : unit == "grad" ? 0.9
                    : unit == "turn" ? 360
                                     : 1);
}

/// `name` is in lower case.
std::optional<Affine> css_function(std::string_view name, std::string_view arguments, Point whole) {
  Numbers v;
  for (const std::string_view word : words_of(arguments)) {
    const bool is_y = name == "translatey" || v.size() == 1;
    const auto value = name.starts_with("translate") ? parse_length(word, is_y ? whole.y : whole.x)
                       : name.starts_with("scale") || name == "matrix" ? parse_length(word, 1)
                                                                       : parse_degrees(word);
    if (!value || v.full()) {
      return std::nullopt;
    }
    v.push_back(*value);
  }
  if (name == "translatex" || name == "translatey" || name == "translatez") {
    return Affine::translation({name == "translatex" ? v[0] : 0, name == "translatey" ? v[0] : 0});
  }
  if (name == "scalex" || name == "scaley") {
    return name == "scalex" ? Affine::scaling(v[0], 1) : Affine::scaling(1, v[0]);
  }
  if (name == "translate3d" || name == "scale3d") {
    return name == "scale3d" ? Affine::scaling(v[0], v[1]) : Affine::translation({v[0], v[1]});
  }
  if (name == "skew" || name == "skewx" || name == "skewy") {
    const Point angles = name == "skewy" ? Point{0, v[0]} : Point{v[0], v[1]};
    if (std::max(std::abs(angles.x), std::abs(angles.y)) >= 90) {
      return std::nullopt;  // An animation to it would pass through an infinite slope.
    }
    return Affine{1, std::tan(to_radians(angles.y)), std::tan(to_radians(angles.x)), 1, 0, 0};
  }
  return transform_function(name == "rotatez" ? "rotate" : name, v);
}

/// Calls `read` with the name of each function in a list and the text in its brackets. False if the
/// list is not valid, or `read` says so.
template <class Read>
bool read_functions(std::string_view text, const Read& read) {
  Scanner in(trim(text) == "none" ? "" : text);
  for (in.skip_spaces(); !in.at_end(); in.skip_separator()) {
    const std::string_view rest = in.rest();
    const std::size_t open = rest.find('(');
    const std::size_t close = rest.find(')', open);
    if (close == std::string_view::npos ||
        !read(trim(rest.substr(0, open)), rest.substr(open + 1, close - open - 1))) {
      return false;
    }
    in.advance(close + 1);
  }
  return true;
}

std::string unescape_css(std::string_view css) {
  std::string plain;
  for (std::size_t at = 0, end = 0; at < css.size(); at = end) {
    end = css[at] == '\\' ? escape_end(css, at) : at + 1;
    std::uint32_t code = 0;
    if (std::from_chars(css.data() + at + 1, css.data() + end, code, 16).ec == std::errc{}) {
      append_character(plain, code <= 0x10FFFF ? code : replacement_character);
    } else {
      plain += css[end - 1];
    }
  }
  return plain;
}

}  // namespace

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t begin = 0, end = 0; end <= text.size(); ++end) {
    if (end == text.size() || is_space(text[end]) || text[end] == ',') {
      if (end > begin) {
        words.push_back(text.substr(begin, end - begin));
      }
      begin = end + 1;
    }
  }
  return words;
}

bool has_bare_point(std::string_view text) {
  const auto bit = [](bool is_set) { return static_cast<unsigned char>(is_set); };
  unsigned char found =
      bit(text.size() > 1 && text.back() == '.' && is_digit(text[text.size() - 2]));
  for (std::size_t i = 2; i < text.size(); ++i) {  // With no branch, it takes many bytes at once.
    found |= static_cast<unsigned char>(bit(is_digit(text[i - 2])) & bit(text[i - 1] == '.') &
                                        bit(!is_digit(text[i])));
  }
  return found != 0;
}

std::optional<Affine> parse_transform(std::string_view text) {
  Affine whole;
  const bool is_valid =
      read_functions(text, [&](std::string_view name, std::string_view arguments) {
        Scanner in(arguments);
        const auto map = transform_function(name, read_numbers(in));
        whole = whole * map.value_or(Affine{});
        return map && in.at_end();
      });
  return is_valid ? std::optional(whole) : std::nullopt;
}

std::optional<std::vector<Affine>> parse_css_functions(std::string_view text, Point whole) {
  std::vector<Affine> maps;
  const bool is_valid =
      read_functions(lower_case(text), [&](std::string_view name, std::string_view arguments) {
        const auto map = css_function(name, arguments, whole);
        maps.push_back(map.value_or(Affine{}));
        return map.has_value();
      });
  return is_valid ? std::optional(maps) : std::nullopt;
}

std::optional<Affine> parse_css_transform(std::string_view text, Point whole) {
  const auto maps = parse_css_functions(text, whole);
  return maps ? std::optional(
                    std::accumulate(maps->begin(), maps->end(), Affine{}, std::multiplies{}))
              : std::nullopt;
}

std::optional<Point> parse_origin(std::string_view text, Point whole) {
  std::vector<std::string_view> words = words_of(text);
  words.resize(2, "center");
  if (is_one_of(words[0], {"top", "bottom"}) || is_one_of(words[1], {"left", "right"})) {
    std::swap(words[0], words[1]);
  }
  const auto coordinate = [](std::string_view word, double side) {
    return parse_length(word == "center"                       ? "50%"
                        : is_one_of(word, {"left", "top"})     ? "0"
                        : is_one_of(word, {"right", "bottom"}) ? "100%"
                                                               : word,
                        side);
  };
  const auto x = coordinate(words[0], whole.x);
  const auto y = coordinate(words[1], whole.y);
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

std::optional<double> parse_largest_factor(std::string_view text) {
  double largest = 0;
  for (const std::string_view word : words_of(text)) {
    const auto factor = parse_length(word == "none" ? "1" : word, 1);
    if (!factor) {
      return std::nullopt;
    }
    largest = std::max(largest, std::abs(*factor));
  }
  return largest;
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
  const Box box{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
  const bool has_area = box.width() > 0 && box.height() > 0 && is_finite(box.max);
  return v.size() == 4 && in.at_end() && has_area ? std::optional(box) : std::nullopt;
}

Affine fit_view(const Box& view, Point size, std::string_view aspect) {
  Point scale{size.x / view.width(), size.y / view.height()};
  if (!contains(aspect, "none")) {
    scale.x = scale.y =
        contains(aspect, "slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  }
  const auto share = [&](std::string_view least, std::string_view most) {
    return contains(aspect, least) ? 0 : contains(aspect, most) ? 1 : 0.5;
  };
  const Point margin{share("xMin", "xMax") * (size.x - scale.x * view.width()),
                     share("YMin", "YMax") * (size.y - scale.y * view.height())};
  return Affine::translation(margin) * Affine::scaling(scale.x, scale.y) *
         Affine::translation(-view.min);
}

std::vector<std::string_view> urls_in(std::string_view text) {
  std::vector<std::string_view> urls;
  for (auto open = text.find('('); open != std::string_view::npos; open = text.find('(')) {
    constexpr std::size_t longest_escaped_name = 3 * sizeof("\\000075");
    const std::string_view name =
        text.substr(0, open).substr(open - std::min(open, longest_escaped_name));
    const bool is_url = lower_case(unescape_css(name)).ends_with("url");
    text = trim(text.substr(open + 1));
    if (is_url && !text.empty()) {
      const char closer = text[0] == '"' || text[0] == '\'' ? text[0] : ')';
      text.remove_prefix(closer == ')' ? 0 : 1);
      std::size_t end = 0;
      while (end < text.size() && text[end] != closer) {
        end = text[end] == '\\' ? escape_end(text, end) : end + 1;
      }
      urls.push_back(trim(text.substr(0, end)));
      text.remove_prefix(end);
    }
  }
  return urls;
}

std::string_view fragment_of(std::string_view address) {
  const std::size_t hash = address.starts_with("data:") ? address.size() : address.find('#');
  return hash < address.size() ? address.substr(hash + 1) : "";
}

std::string unescape_fragment(std::string_view escaped) {
  const std::string fragment = unescape_css(escaped);
  std::string plain;
  for (std::size_t i = 0; i < fragment.size(); ++i) {
    unsigned char byte = 0;
    const char* const digits = fragment.data() + i + 1;
    if (fragment[i] == '%' && i + 2 < fragment.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      plain += static_cast<char>(byte);
      i += 2;
    } else {
      plain += fragment[i];
    }
  }
  return plain;
}

}  // namespace courbe::svg
