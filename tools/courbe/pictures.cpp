#include "pictures.hpp"

#include "courbe/chain/option.hpp"
#include "courbe/support/error.hpp"
#include "inputs.hpp"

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

std::optional<render::Format> picture_format(const std::filesystem::path& file) {
  const std::string extension = extension_of(file);
  if (is_svg_extension(extension)) {
    return render::Format::svg;
  }
  if (extension == ".png" || extension == ".pdf") {
    return extension == ".png" ? render::Format::png : render::Format::pdf;
  }
  return std::nullopt;
}

render::Format require_picture_format(const std::filesystem::path& file) {
  if (const auto format = picture_format(file)) {
    return *format;
  }
  throw Error(file.string() + ": the name of a picture must end in .png, .svg, .svgz or .pdf");
}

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

std::string short_name(const std::string& input) {
  return input == "-"        ? "standard input"
         : input == "--path" ? "path"
                             : std::filesystem::path(input).filename().string();
}

}  // namespace courbe::cli
