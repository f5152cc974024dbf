find_path(COURBE_HIGHWAY_HEADERS hwy/highway.h REQUIRED)
find_path(COURBE_FAST_FLOAT_HEADERS fast_float/fast_float.h REQUIRED)
find_path(COURBE_UTFCPP_HEADERS utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
find_package(Iconv REQUIRED)

courbe_add_library(core courbe/support courbe/numeric courbe/geometry courbe/rational
                   courbe/construct courbe/approximate courbe/smooth courbe/region
                   courbe/pathdata courbe/drawing courbe/preserve courbe/simplify courbe/chain
                   courbe/interpolate courbe/inspect courbe/mend courbe/points courbe/dxf)
target_include_directories(courbe_core SYSTEM PRIVATE ${COURBE_HIGHWAY_HEADERS}
                           ${COURBE_FAST_FLOAT_HEADERS} ${COURBE_UTFCPP_HEADERS})
if(NOT Iconv_IS_BUILT_IN)
  target_link_libraries(courbe_core PRIVATE ${Iconv_LIBRARIES})
endif()
if(COURBE_THREADS)
  target_link_libraries(courbe_core PRIVATE TBB::tbb)
  target_compile_definitions(courbe_core PRIVATE COURBE_THREADS)
endif()
if(COURBE_LOAD_ON_DEMAND)
  target_link_libraries(courbe_core PRIVATE ${CMAKE_DL_LIBS})
endif()

# Highway includes this file in itself.
set_source_files_properties(courbe/simplify/search/kernels.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON)

# The search spends its time in loops of four steps, which pay to unroll.
set_source_files_properties(courbe/simplify/search/bezier_fit.cpp courbe/simplify/search/byte_costs.cpp
                            courbe/simplify/search/roundings.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

# These kernels gain by the packing of points that `courbe_compile_strictly` turns off.
set_source_files_properties(courbe/geometry/length.cpp courbe/geometry/meeting.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-ftree-slp-vectorize>)

if(courbe_xml_FOUND)
  courbe_add_library(xml courbe/xml)
  target_link_libraries(courbe_xml PUBLIC courbe::core PRIVATE LibXml2::LibXml2)
endif()

if(courbe_svg_FOUND)
  courbe_add_library(svg courbe/svg)
  target_link_libraries(courbe_svg PUBLIC courbe::core courbe::xml PRIVATE ZLIB::ZLIB)
endif()

if(courbe_font_FOUND)
  courbe_add_library(font courbe/font courbe/sources)
  target_link_libraries(courbe_font PUBLIC courbe::core PRIVATE courbe::xml PkgConfig::COURBE_FONTS)
endif()

if(courbe_render_FOUND)
  courbe_add_library(render courbe/render)
  target_link_libraries(courbe_render PUBLIC courbe::core)
  set_source_files_properties(courbe/render/likeness.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
  # Their compiler flags are not taken, as the precompiled headers are made without them.
  target_include_directories(courbe_render SYSTEM PRIVATE ${COURBE_CAIRO_INCLUDE_DIRS}
                             ${COURBE_RSVG_INCLUDE_DIRS})
  if(NOT COURBE_LOAD_ON_DEMAND)
    target_link_libraries(courbe_render PRIVATE $<LINK_ONLY:PkgConfig::COURBE_CAIRO>)
  endif()
  if(COURBE_RSVG_FOUND)
    target_link_libraries(courbe_render PRIVATE $<LINK_ONLY:PkgConfig::COURBE_RSVG>)
    target_compile_definitions(courbe_render PRIVATE COURBE_LINKS_LIBRSVG)
  endif()
endif()

find_package(nlohmann_json ${courbe_need})
if(courbe_svg_FOUND AND nlohmann_json_FOUND)
  courbe_add_library(api courbe/api)
  target_link_libraries(courbe_api PUBLIC courbe::svg courbe::filters
                        PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  if(courbe_font_FOUND)
    target_link_libraries(courbe_api PUBLIC courbe::font)
    target_compile_definitions(courbe_api PRIVATE COURBE_HAS_FONT)
  endif()
  if(courbe_render_FOUND)
    target_link_libraries(courbe_api PUBLIC courbe::render)
    target_compile_definitions(courbe_api PRIVATE COURBE_HAS_RENDER)
  else()
    set_source_files_properties(courbe/api/pictures.cpp courbe/api/diff/looks.cpp PROPERTIES
                                HEADER_FILE_ONLY ON)
  endif()
endif()
