#include "pictures.hpp"

#include "courbe/chain/option.hpp"
#include "courbe/support/error.hpp"

namespace courbe::cli {
namespace {

constexpr Range width_range{1, 30000};
constexpr Range limit_range{1, 1e6};

Box parse_region(const std::string& text) {
  std::vector<double> numbers;
  read_option(text, {-1e15, 1e15}, numbers);
  Box box;
  if (numbers.size() == 4) {
    box.add(Point{numbers[0], numbers[1]});
    box.add(Point{numbers[2], numbers[3]});
  }
  if (!(box.width() > 0 && box.height() > 0)) {
    throw Error("'" + text + "' is not two opposite corners such as 0,0,200,100");
  }
  return box;
}

}  // namespace

int parse_width(const std::string& text) {
  int width = 0;
  read_option(text, width_range, width);
  return width;
}

void declare_style(Arguments& arguments, render::Style& style) {
  using Text = const std::string&;
  arguments.option("--width", "N", "Of the picture, in pixels (default: 1000)",
                   [&style](Text text) { style.width = parse_width(text); });
  arguments.option("--theme", "NAME", "light (the default) or dark", [&style](Text text) {
    style.theme = static_cast<render::Theme>(read_choice(text, {"light", "dark"}));
  });
  arguments.option("--zoom", "X0,Y0,X1,Y1", "Show only this region, in page or font units",
                   [&style](Text text) { style.zoom = parse_region(text); });
  arguments.option("--limit", "N", "The most cells of a contact sheet (default: 60)",
                   [&style](Text text) {
                     int limit = 0;
                     read_option(text, limit_range, limit);
                     style.limit = static_cast<std::size_t>(limit);
                   });
}

}  // namespace courbe::cli
