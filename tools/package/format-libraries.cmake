# Finds the outside libraries of each part beyond the core, and sets courbe_PART_FOUND.
# The build and the installed package both use it. `courbe_need` is REQUIRED or QUIET.
find_package(LibXml2 ${courbe_need})
find_package(ZLIB ${courbe_need})
find_package(PkgConfig ${courbe_need})
if(PKG_CONFIG_FOUND)
  pkg_check_modules(COURBE_FONTS ${courbe_need} IMPORTED_TARGET GLOBAL freetype2 harfbuzz)
  pkg_check_modules(COURBE_CAIRO ${courbe_need} IMPORTED_TARGET GLOBAL cairo)
endif()

set(courbe_core_FOUND TRUE)
set(courbe_filters_FOUND TRUE)
set(courbe_svg_FOUND FALSE)
if(LibXml2_FOUND AND ZLIB_FOUND)
  set(courbe_svg_FOUND TRUE)
endif()
set(courbe_font_FOUND ${COURBE_FONTS_FOUND})
set(courbe_render_FOUND ${COURBE_CAIRO_FOUND})
