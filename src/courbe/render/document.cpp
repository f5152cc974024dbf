#include "courbe/render/document.hpp"

#include <fmt/format.h>

#include "courbe/render/canvas.hpp"
#include "courbe/render/libraries.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::render {
namespace {

constexpr unsigned allows_large_files = 1;  ///< RSVG_HANDLE_FLAG_UNLIMITED

[[noreturn]] void fail(RsvgFailure* error) {
  const std::string cause(error == nullptr ? "no cause given" : trim(error->message));
  if (error != nullptr) {
    librsvg().free_error(error);
  }
  throw Error("librsvg cannot paint the document: " + cause);
}

/// The size of a document that states none: that of its view, unless that is of no use in pixels.
Point natural_size(const Box& view) {
  const double side = view.longer_side();
  if (!(view.width() > 0 && view.height() > 0)) {
    return {300, 150};
  }
  return (side >= 16 && side <= 8192 ? 1 : 1000 / side) * (view.max - view.min);
}

}  // namespace

Document::Document(std::string_view svg, const Box& view) : view_(view) {
  const Librsvg& library = librsvg();
  const std::shared_ptr<void> stream(library.new_stream(svg.data(), std::ssize(svg), nullptr),
                                     library.release);
  RsvgFailure* error = nullptr;
  void* handle = library.new_handle(stream.get(), nullptr, allows_large_files, nullptr, &error);
  if (handle == nullptr) {
    fail(error);
  }
  handle_.reset(handle, library.release);
  library.set_dpi(handle, 96);
}

std::optional<Point> Document::stated_size() const {
  Point size;
  const bool is_stated = librsvg().size_in_pixels(handle_.get(), &size.x, &size.y) != 0;
  return is_stated && size.x > 0 && size.y > 0 ? std::optional(size) : std::nullopt;
}

Box Document::ink() const {
  const RsvgRectangle viewport{0, 0, 300, 150};  // What browsers give such a document.
  RsvgRectangle ink{};
  RsvgRectangle logical{};
  RsvgFailure* error = nullptr;
  if (librsvg().geometry(handle_.get(), nullptr, &viewport, &ink, &logical, &error) == 0) {
    fail(error);
  }
  return ink.width > 0 && ink.height > 0 && std::isfinite(ink.width + ink.height)
             ? Box{{ink.x, ink.y}, {ink.x + ink.width, ink.y + ink.height}}
             : Box{};
}

void Document::paint(cairo_t* context, const Box& box) const {
  int has_view_box = 0;
  RsvgRectangle view_box{};
  librsvg().dimensions(handle_.get(), nullptr, nullptr, nullptr, nullptr, &has_view_box, &view_box);
  RsvgRectangle viewport{box.min.x, box.min.y, box.width(), box.height()};
  cairo().save(context);
  if (has_view_box == 0 && !stated_size() && view_.width() > 0 && view_.height() > 0) {
    // librsvg would not scale it.
    cairo().translate(context, box.min.x, box.min.y);
    cairo().scale(context, box.width() / view_.width(), box.height() / view_.height());
    cairo().translate(context, -view_.min.x, -view_.min.y);
    viewport = {0, 0, std::max(view_.max.x, 1.0), std::max(view_.max.y, 1.0)};
  }
  RsvgFailure* error = nullptr;
  const bool is_done = librsvg().render(handle_.get(), context, &viewport, &error) != 0;
  cairo().restore(context);
  if (!is_done) {
    fail(error);
  }
}

std::string paint_document(std::string_view svg, const DocumentOptions& options) {
  const Document document(svg, options.view);
  Point size = document.stated_size().value_or(natural_size(options.view));
  if (options.width) {
    size = (*options.width / size.x) * size;
  }
  const auto whole = [](double pixels) { return std::max(std::ceil(pixels - 1e-6), 1.0); };
  return make_file(options.format, whole(size.x), whole(size.y), [&](cairo_t* context) {
    if (options.on_white) {
      cairo().set_source_rgb(context, 1, 1, 1);
      cairo().paint(context);
    }
    document.paint(context, {{}, size});
  });
}

}  // namespace courbe::render
