// Linking librsvg would double the start-up time of every command, so it is loaded on demand. The
// few functions and structures used are declared here as its stable interface has them.
#include "courbe/render/document.hpp"

#include <cairo.h>
#include <dlfcn.h>
#include <fmt/core.h>

#include "courbe/render/canvas.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::render {
namespace {

constexpr const char* library_name = "librsvg-2.so.2";
constexpr unsigned allows_large_files = 1;  ///< RSVG_HANDLE_FLAG_UNLIMITED

struct GError {
  std::uint32_t domain;
  int code;
  char* message;
};

struct Rectangle {
  double x, y, width, height;
};

struct Library {
  void* (*new_stream)(const void* data, std::ptrdiff_t size, void* destroy);
  void (*release)(void* object);
  void (*free_error)(GError*);
  void* (*new_handle)(void* stream, void* base, unsigned flags, void* cancellable, GError**);
  void (*set_dpi)(void* handle, double dpi);
  int (*size_in_pixels)(void* handle, double* width, double* height);
  void (*dimensions)(void* handle, int*, void*, int*, void*, int* has_view_box, Rectangle*);
  int (*render)(void* handle, cairo_t*, const Rectangle* viewport, GError**);
};

Library load_library() {
  void* library = dlopen(library_name, RTLD_LAZY | RTLD_LOCAL);
  const auto find = [&]<class Function>(Function*& function, const char* name) {
    function = library == nullptr ? nullptr : reinterpret_cast<Function*>(dlsym(library, name));
    if (function == nullptr) {
      throw Error(fmt::format(
          "painting a document needs librsvg 2.52 or later (Debian's librsvg2-2): {}", dlerror()));
    }
  };
  Library found{};
  find(found.new_stream, "g_memory_input_stream_new_from_data");
  find(found.release, "g_object_unref");
  find(found.free_error, "g_error_free");
  find(found.new_handle, "rsvg_handle_new_from_stream_sync");
  find(found.set_dpi, "rsvg_handle_set_dpi");
  find(found.size_in_pixels, "rsvg_handle_get_intrinsic_size_in_pixels");
  find(found.dimensions, "rsvg_handle_get_intrinsic_dimensions");
  find(found.render, "rsvg_handle_render_document");
  return found;
}

const Library& librsvg() {
  static const Library library = load_library();
  return library;
}

[[noreturn]] void fail(GError* error) {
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
  const Library& library = librsvg();
  const std::shared_ptr<void> stream(library.new_stream(svg.data(), std::ssize(svg), nullptr),
                                     library.release);
  GError* error = nullptr;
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

void Document::paint(cairo_t* context, const Box& box) const {
  int has_view_box = 0;
  Rectangle view_box{};
  librsvg().dimensions(handle_.get(), nullptr, nullptr, nullptr, nullptr, &has_view_box, &view_box);
  Rectangle viewport{box.min.x, box.min.y, box.width(), box.height()};
  cairo_save(context);
  if (has_view_box == 0 && !stated_size() && view_.width() > 0 && view_.height() > 0) {
    // librsvg would not scale it.
    cairo_translate(context, box.min.x, box.min.y);
    cairo_scale(context, box.width() / view_.width(), box.height() / view_.height());
    cairo_translate(context, -view_.min.x, -view_.min.y);
    viewport = {0, 0, std::max(view_.max.x, 1.0), std::max(view_.max.y, 1.0)};
  }
  GError* error = nullptr;
  const bool is_done = librsvg().render(handle_.get(), context, &viewport, &error) != 0;
  cairo_restore(context);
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
      cairo_set_source_rgb(context, 1, 1, 1);
      cairo_paint(context);
    }
    document.paint(context, {{}, size});
  });
}

}  // namespace courbe::render
