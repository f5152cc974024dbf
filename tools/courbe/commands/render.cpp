
#include <memory>

#include "batch.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/api/pictures.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "outputs.hpp"
#include "pictures.hpp"

namespace courbe::cli {
namespace {

constexpr Range index_range{0, 2e9};
constexpr Range steps_range{2, 60};

struct RenderArguments {
  InputList inputs;
  OutputChoice outputs;
  std::vector<Setting> settings;
  api::PictureOptions job;
};

void choose_layers(std::string_view text, render::Options& options) {
  const std::vector<std::string>& names = render::layer_names();
  for (const std::string_view item : split(text, ',')) {
    std::string_view name = trim(item);
    if (name.starts_with('+')) {
      options.adds_layers = true;
      name.remove_prefix(1);
    }
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
      throw Error(unknown_name("layer", name, names));
    }
    options.layers.insert(static_cast<render::Layer>(found - names.begin()));
  }
}

SegmentIndex parse_segment(std::string_view text) {
  const std::size_t colon = text.find(':');
  int contour = 0;
  int segment = 0;
  if (colon != std::string_view::npos) {
    read_option(text.substr(0, colon), index_range, contour);
    text.remove_prefix(colon + 1);
  }
  read_option(text, index_range, segment);
  return {static_cast<std::uint32_t>(contour), static_cast<std::uint32_t>(segment)};
}

api::PictureResult render_one(const RenderArguments& request, const Input& input,
                              const Destination& destination) {
  refuse_to_replace({&input, 1}, destination);
  api::PictureOptions job = request.job;
  job.picture.style.format =
      destination ? require_picture_format(*destination) : render::Format::svg;
  api::PictureResult result = api::draw(input.read(), job);
  deliver(destination, std::exchange(result.bytes, {}));
  return result;
}

Status run_render(const RenderArguments& request) {
  std::vector<Input> inputs = request.inputs.expand(Wanted::drawings, request.outputs.output);
  for (Input& input : inputs) {
    input.relative.replace_extension(".png");
  }
  if (request.inputs.is_batch() && !request.outputs.output) {
    throw Error("several inputs or a folder need -o FOLDER");
  }
  const std::vector<Destination> destinations =
      request.outputs.plan(inputs, request.inputs.is_batch());
  return status_of(for_each_input<api::PictureResult>(
      inputs, [&](std::size_t i) { return render_one(request, inputs[i], destinations[i]); }));
}

std::function<Status()> declare_render(Arguments& arguments) {
  using Text = const std::string&;
  const auto request = std::make_shared<RenderArguments>();
  api::PictureOptions& job = request->job;
  render::Options& options = job.picture;
  std::string layers;
  for (const std::string& name : render::layer_names()) {
    layers += (layers.empty() ? "" : ", ") + name;
  }
  request->inputs.declare(arguments, "An SVG file, a font or a list of points, or folders of them");
  arguments.option("-o,--output", "OUT",
                   "A .png, .svg or .pdf file, or a folder (default: SVG on standard output)",
                   request->outputs.output);
  arguments.options(api::chain_options().describe(), request->settings);
  arguments.option("--show", "LAYERS",
                   "Some of " + layers + ". With +, as in +comb, the usual ones too",
                   [&options](Text text) { choose_layers(text, options); });
  declare_style(arguments, options.style);
  arguments.option("--comb-scale", "RADIUS", "The radius of curvature that gets the longest teeth",
                   [&options](Text text) {
                     read_option(text, {1e-12, 1e12}, options.comb_scale);
                   });
  arguments.option(
      "--comb-side", "SIDE", "Of the teeth: convex (the default), or outside or inside the ink",
      [&options](Text text) {
        options.comb_side =
            static_cast<render::CombSide>(read_choice(text, {"convex", "outside", "inside"}));
      });
  arguments.flag("--masters", job.masters, "Give each master of a family a cell of a grid");
  arguments.option("--blend", "TAG[:STEPS]",
                   "Draw a strip of blends along an axis, such as wght:9 (default: 7 steps)",
                   [&job](Text text) {
                     const std::size_t colon = text.find(':');
                     job.blend_axis = text.substr(0, colon);
                     if (colon != std::string::npos) {
                       read_option(text.substr(colon + 1), steps_range, job.blend_steps);
                     }
                   });
  arguments.option("--segment", "[CONTOUR:]N", "The curve to explain (default: the longest)",
                   [&options](Text text) { options.segment = parse_segment(text); });
  arguments.option("--at", "T,...", "Where on that curve, from 0 to 1 (default: 0.5)",
                   [&options](Text text) {
                     read_option(text, {0, 1}, options.at);
                   });
  arguments.flag("--sheet", options.sheet, "Give each path or glyph a cell of a contact sheet");
  arguments.option("--order", "ORDER", "Of the cells: worst (the default) or file",
                   [&options](Text text) {
                     options.worst_first = read_choice(text, {"worst", "file"}) == 0;
                   });
  return [request] {
    request->job.chain = api::chain_options().read(request->settings, "--");
    return run_render(*request);
  };
}

}  // namespace

Command render_command() {
  return {"render", "Draw outlines with their nodes, curvature and faults",
          "courbe render font.otf --glyph S --show +comb,extrema -o S.png\n"
          "courbe render font.otf -o worst.pdf\n"
          "courbe render Family.designspace --glyph a --masters --show +anchors,stems -o a.png\n"
          "courbe render variable.ttf --text Rag --blend wght -o weights.png\n"
          "courbe render drawing.svg -f simplify --zoom 0,0,200,100 --theme dark -o nodes.png\n"
          "courbe render --path 'M0 0C1 2 4 3 6 0' --show casteljau,plot --at 0.3 -o curve.svg",
          declare_render};
}

}  // namespace courbe::cli
