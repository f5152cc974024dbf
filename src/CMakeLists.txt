find_package(TBB REQUIRED)
find_path(COURBE_HIGHWAY_HEADERS hwy/highway.h REQUIRED)

courbe_add_library(core courbe/support courbe/numeric courbe/geometry courbe/rational
                   courbe/construct courbe/pathdata courbe/simplify courbe/drawing courbe/chain
                   courbe/inspect courbe/points)
target_include_directories(courbe_core SYSTEM PRIVATE ${COURBE_HIGHWAY_HEADERS})
target_link_libraries(courbe_core PRIVATE fmt::fmt TBB::tbb)

# The search spends its time in loops of four steps, which pay to unroll.
set_source_files_properties(courbe/simplify/bezier_fit.cpp courbe/simplify/prices.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

find_package(LibXml2 REQUIRED)
find_package(ZLIB REQUIRED)
courbe_add_library(svg courbe/svg)
target_link_libraries(courbe_svg PUBLIC courbe::core PRIVATE fmt::fmt LibXml2::LibXml2 ZLIB::ZLIB)

find_package(PkgConfig REQUIRED)
pkg_check_modules(COURBE_FONTS REQUIRED IMPORTED_TARGET GLOBAL freetype2 harfbuzz)
courbe_add_library(font courbe/font)
target_link_libraries(courbe_font PUBLIC courbe::core PRIVATE fmt::fmt PkgConfig::COURBE_FONTS)

install(DIRECTORY courbe TYPE INCLUDE FILES_MATCHING PATTERN "*.hpp")
