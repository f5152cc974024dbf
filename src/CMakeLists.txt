find_path(COURBE_HIGHWAY_HEADERS hwy/highway.h REQUIRED)

courbe_add_library(core courbe/support courbe/numeric courbe/geometry courbe/rational
                   courbe/construct courbe/pathdata courbe/drawing courbe/simplify courbe/chain
                   courbe/inspect courbe/points)
target_include_directories(courbe_core SYSTEM PRIVATE ${COURBE_HIGHWAY_HEADERS})
target_link_libraries(courbe_core PRIVATE TBB::tbb)

# The search spends its time in loops of four steps, which pay to unroll.
set_source_files_properties(courbe/simplify/bezier_fit.cpp courbe/simplify/prices.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

if(courbe_svg_FOUND)
  courbe_add_library(svg courbe/svg)
  target_link_libraries(courbe_svg PUBLIC courbe::core PRIVATE LibXml2::LibXml2 ZLIB::ZLIB)
endif()

if(courbe_font_FOUND)
  courbe_add_library(font courbe/font)
  target_link_libraries(courbe_font PUBLIC courbe::core PRIVATE PkgConfig::COURBE_FONTS)
endif()

if(courbe_render_FOUND)
  courbe_add_library(render courbe/render)
  # Cairo is loaded when it is needed, not linked.
  target_include_directories(courbe_render SYSTEM PRIVATE ${COURBE_CAIRO_INCLUDE_DIRS})
  target_link_libraries(courbe_render PUBLIC courbe::core PRIVATE ${CMAKE_DL_LIBS})
endif()
