# The npm package's native parts: the addon, and the command.
#
# They must work as the WebAssembly modules do, on a system with no libraries of its own. So Cairo is
# linked in, and librsvg is never loaded.
get_target_property(sources courbe_render SOURCES)
add_library(courbe_linked_render OBJECT ${sources})
target_link_libraries(courbe_linked_render PUBLIC courbe::core PkgConfig::COURBE_CAIRO PRIVATE fmt::fmt)
set_target_properties(courbe_linked_render PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
courbe_compile_strictly(courbe_linked_render)

add_executable(courbe_npm_command $<TARGET_OBJECTS:courbe>)
target_link_libraries(courbe_npm_command PRIVATE courbe_linked_render courbe::courbe)
target_link_options(courbe_npm_command PRIVATE -s)
set_target_properties(courbe_npm_command PROPERTIES OUTPUT_NAME courbe)

add_library(courbe_addon MODULE addon.cpp)
target_include_directories(courbe_addon SYSTEM PRIVATE ${COURBE_NODE_HEADERS})
target_link_libraries(courbe_addon PRIVATE courbe_interface courbe_linked_render)
# Node.js has a zlib and a Brotli of its own, which must not be mixed with these.
target_link_options(courbe_addon PRIVATE -s LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(courbe_addon PROPERTIES PREFIX "" OUTPUT_NAME courbe SUFFIX .node)
courbe_compile_strictly(courbe_addon)
