#pragma once

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <cairo.h>

#include <cstddef>
#include <cstdint>

#include "courbe/support/shared_library.hpp"

// Cairo and librsvg bring some thirty other libraries with them. Each is loaded at its first use,
// unless the build links them, so that the Python package works on a system that lacks them, and
// paints with the system's own where it has them.
namespace courbe::render {

/// Cairo's functions, without their prefix.
struct Cairo {
#ifdef COURBE_LOAD_ON_DEMAND
  SharedLibrary library{"libcairo.so.2", "Cairo 1.16 or later (Debian's libcairo2)"};
#define COURBE_CAIRO(name) decltype(&cairo_##name) name = library.find("cairo_" #name)
#else
#define COURBE_CAIRO(name) decltype(&cairo_##name) name = &cairo_##name
#endif
  COURBE_CAIRO(arc);
  COURBE_CAIRO(clip);
  COURBE_CAIRO(close_path);
  COURBE_CAIRO(create);
  COURBE_CAIRO(curve_to);
  COURBE_CAIRO(destroy);
  COURBE_CAIRO(fill);
  COURBE_CAIRO(fill_preserve);
  COURBE_CAIRO(font_options_create);
  COURBE_CAIRO(font_options_destroy);
  COURBE_CAIRO(font_options_set_antialias);
  COURBE_CAIRO(font_options_set_hint_metrics);
  COURBE_CAIRO(font_options_set_hint_style);
  COURBE_CAIRO(image_surface_create);
  COURBE_CAIRO(image_surface_create_for_data);
  COURBE_CAIRO(line_to);
  COURBE_CAIRO(move_to);
  COURBE_CAIRO(new_path);
  COURBE_CAIRO(paint);
  COURBE_CAIRO(pdf_surface_create_for_stream);
  COURBE_CAIRO(pdf_surface_set_metadata);
  COURBE_CAIRO(rectangle);
  COURBE_CAIRO(restore);
  COURBE_CAIRO(save);
  COURBE_CAIRO(scale);
  COURBE_CAIRO(select_font_face);
  COURBE_CAIRO(set_dash);
  COURBE_CAIRO(set_fill_rule);
  COURBE_CAIRO(set_font_options);
  COURBE_CAIRO(set_font_size);
  COURBE_CAIRO(set_line_cap);
  COURBE_CAIRO(set_line_join);
  COURBE_CAIRO(set_line_width);
  COURBE_CAIRO(set_source_rgb);
  COURBE_CAIRO(set_source_rgba);
  COURBE_CAIRO(show_text);
  COURBE_CAIRO(status);
  COURBE_CAIRO(status_to_string);
  COURBE_CAIRO(stroke);
  COURBE_CAIRO(surface_destroy);
  COURBE_CAIRO(surface_finish);
  COURBE_CAIRO(surface_flush);
  COURBE_CAIRO(surface_status);
  COURBE_CAIRO(surface_write_to_png_stream);
  COURBE_CAIRO(svg_surface_create_for_stream);
  COURBE_CAIRO(svg_surface_set_document_unit);
  COURBE_CAIRO(text_extents);
  COURBE_CAIRO(text_path);
  COURBE_CAIRO(translate);
#undef COURBE_CAIRO
};

struct RsvgFailure {  // GError
  std::uint32_t domain;
  int code;
  char* message;
};
struct RsvgRectangle {
  double x, y, width, height;
};

// Declared here as librsvg's stable interface has them, which spares the build GLib's headers.
extern "C" {
void* g_memory_input_stream_new_from_data(const void* data, std::ptrdiff_t size, void* destroy);
void g_object_unref(void* object);
void g_error_free(RsvgFailure*);
void* rsvg_handle_new_from_stream_sync(void* stream, void* base, unsigned flags, void* cancellable,
                                       RsvgFailure**);
void rsvg_handle_set_dpi(void* handle, double dpi);
int rsvg_handle_get_intrinsic_size_in_pixels(void* handle, double* width, double* height);
void rsvg_handle_get_intrinsic_dimensions(void* handle, int*, void*, int*, void*, int* has_view_box,
                                          RsvgRectangle*);
int rsvg_handle_get_geometry_for_layer(void* handle, const char* id, const RsvgRectangle* viewport,
                                       RsvgRectangle* ink, RsvgRectangle* logical, RsvgFailure**);
int rsvg_handle_render_document(void* handle, cairo_t*, const RsvgRectangle* viewport,
                                RsvgFailure**);
}

struct Librsvg {
#ifdef COURBE_LOAD_ON_DEMAND
  SharedLibrary library{"librsvg-2.so.2", "librsvg 2.52 or later (Debian's librsvg2-2)"};
#define COURBE_RSVG(name, function) decltype(&function) name = library.find(#function)
#else
#define COURBE_RSVG(name, function) decltype(&function) name = &function
#endif
  COURBE_RSVG(new_stream, g_memory_input_stream_new_from_data);
  COURBE_RSVG(release, g_object_unref);
  COURBE_RSVG(free_error, g_error_free);
  COURBE_RSVG(new_handle, rsvg_handle_new_from_stream_sync);
  COURBE_RSVG(set_dpi, rsvg_handle_set_dpi);
  COURBE_RSVG(size_in_pixels, rsvg_handle_get_intrinsic_size_in_pixels);
  COURBE_RSVG(dimensions, rsvg_handle_get_intrinsic_dimensions);
  COURBE_RSVG(geometry, rsvg_handle_get_geometry_for_layer);
  COURBE_RSVG(render, rsvg_handle_render_document);
#undef COURBE_RSVG
};

[[nodiscard]] const Cairo& cairo();
[[nodiscard]] const Librsvg& librsvg();

}  // namespace courbe::render
