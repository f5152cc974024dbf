#include "outputs.hpp"

#include <fmt/format.h>

#include <csignal>
#include <map>

#include "courbe/drawing/layout.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/xml/gzip.hpp"
#include "pictures.hpp"

namespace courbe::cli {
namespace {

namespace fs = std::filesystem;

std::vector<Destination> plan_folder(std::span<const Input> inputs, const fs::path& folder) {
  std::error_code error;
  if (fs::exists(folder, error) && !fs::is_directory(folder, error)) {
    throw Error(folder.string() + ": -o must name a folder when there are several inputs");
  }
  std::vector<Destination> destinations;
  std::map<fs::path, const Input*> taken;
  for (const Input& input : inputs) {
    const auto [other, is_new] = taken.emplace(folder / input.relative, &input);
    if (!is_new) {
      throw Error(fmt::format("{} and {} would both be written to {}", other->second->name,
                              input.name, other->first.string()));
    }
    destinations.emplace_back(other->first);
  }
  return destinations;
}

/// SVG under such a name would only mislead.
void refuse_foreign_format(const fs::path& file) {
  const std::string extension = extension_of(file);
  if (is_font_extension(extension)) {
    throw Error(file.string() + ": " + fonts_are_not_written);
  }
  for (const char* foreign : {".avif", ".bmp", ".dxf", ".eps", ".gif", ".ico", ".jpeg", ".jpg",
                              ".ps", ".tif", ".tiff", ".webp"}) {
    if (extension == foreign) {
      throw Error(fmt::format("{}: {} files cannot be written; use .svg, .svgz, .png or .pdf",
                              file.string(), foreign));
    }
  }
}

}  // namespace

void OutputChoice::declare(Arguments& arguments) {
  arguments.option("-o,--output", "OUT", "The file or folder to write (default: standard output)",
                   output);
  arguments.flag("-i,--in-place", in_place, "Replace each input file");
}

std::vector<Destination> OutputChoice::plan(std::span<const Input> inputs, bool is_batch) const {
  if (in_place && output) {
    throw Error("give either -o or --in-place, not both");
  }
  if (in_place) {
    std::vector<Destination> destinations;
    for (const Input& input : inputs) {
      if (input.kind != Input::Kind::file) {
        throw Error("--in-place works on files only");
      }
      destinations.emplace_back(input.name);
    }
    return destinations;
  }
  if (!output || *output == "-") {
    if (is_batch) {
      throw Error("several inputs or a folder need -o FOLDER or --in-place");
    }
    return {std::nullopt};
  }
  std::error_code error;
  if (is_batch || output->ends_with('/') || fs::is_directory(*output, error)) {
    return plan_folder(inputs, *output);
  }
  refuse_foreign_format(*output);
  return {*output};
}

void refuse_to_replace(const Input& input, const Destination& destination) {
  std::error_code error;
  if (input.kind == Input::Kind::file && destination &&
      fs::equivalent(input.name, *destination, error)) {
    throw Error("the output " + destination->string() + " is an input too; give it another name");
  }
}

std::string encode(const Source& source) {
  return source.original ? svg::write(source.drawing, *source.original)
                         : svg::write(source.drawing);
}

std::optional<render::DocumentOptions> painting_for(const Source& source,
                                                    const Destination& destination,
                                                    std::optional<int> width) {
  const auto format = destination ? picture_format(*destination) : std::nullopt;
  if (!format || *format == render::Format::svg) {
    return std::nullopt;
  }
  if (source.original) {
    return render::DocumentOptions{*format, width, source.drawing.page.view};
  }
  // Glyphs and bare paths have no size in pixels, and no background.
  const Box view = lay_out(source.drawing).view;
  const double side = std::clamp(64 * view.longer_side() / source.drawing.page.size, 1e3, 8e3);
  const double across = view.height() > view.width() ? side * view.width() / view.height() : side;
  return render::DocumentOptions{*format, width.value_or(std::max(static_cast<int>(across), 16)),
                                 view, true};
}

std::size_t deliver(const Destination& destination, std::string_view bytes) {
  if (!destination) {
    write_standard_output(bytes);
    return bytes.size();
  }
  return save(*destination, bytes, extension_of(*destination) == ".svgz");
}

std::size_t save(const fs::path& file, std::string_view bytes, bool compressed) {
  // Past a limit on the size of files, a write then fails as on a full disk, and is cleaned up.
  [[maybe_unused]] static const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  const std::string packed = compressed ? svg::gzip(bytes) : "";
  write_file(file, compressed ? packed : bytes);
  return compressed ? packed.size() : bytes.size();
}

}  // namespace courbe::cli
