# Builds three WebAssembly modules from the project's own targets, without threads. tools/dist runs this.
#
# - courbe.wasm: the C interface, for SVG alone;
# - courbe-fonts.wasm: the C interface, with fonts and their sources;
# - command.wasm: the command, for Node.js, with command.cjs to run it.
cmake_minimum_required(VERSION 3.25)
project(courbe_wasm C CXX)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_STANDARD 20)

set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON) # Clang refuses them across levels of optimisation.
set(COURBE_COMMAND ON)
set(COURBE_UNITY ON)
set(COURBE_THREADS OFF)
set(COURBE_LOAD_ON_DEMAND OFF)
set(CMAKE_FIND_PACKAGE_TARGETS_GLOBAL ON)
add_subdirectory(../.. courbe)
add_subdirectory(../c c)
# The download matters, so all is compiled for size but the core, where most time is spent.
target_compile_options(courbe_core PRIVATE -O2)

# The jobs again, without the readers of fonts.
get_target_property(sources courbe_api SOURCES)
add_library(courbe_svg_api STATIC ${sources})
target_link_libraries(courbe_svg_api PUBLIC courbe::svg courbe::filters PRIVATE fmt::fmt)
set_target_properties(courbe_svg_api PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
courbe_add_interface(courbe_svg_interface courbe_svg_api)
target_compile_definitions(courbe_svg_interface PRIVATE COURBE_SVG_ONLY)

# The stack comes first in memory, so that running past its end is a trap and overwrites nothing.
set(memory -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=2MB -sINITIAL_HEAP=4MB -Wl,--stack-first)

function(add_module name interface)
  add_executable(${name}_module iconv.cpp)
  target_link_libraries(${name}_module PRIVATE ${interface})
  set_target_properties(${name}_module PROPERTIES OUTPUT_NAME ${name} SUFFIX .wasm)
  # With no JavaScript of Emscripten's, the module can be started without waiting.
  target_link_options(${name}_module PRIVATE ${memory} --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0)
endfunction()
add_module(courbe courbe_svg_interface)
add_module(courbe-fonts courbe_interface)

target_sources(courbe PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/iconv.cpp)
set_target_properties(courbe PROPERTIES OUTPUT_NAME command SUFFIX .cjs
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(courbe PRIVATE ${memory} -sNODERAWFS -sENVIRONMENT=node -sMODULARIZE -sEXIT_RUNTIME
                    -sEXPORTED_RUNTIME_METHODS=ENV,FS --js-library=${CMAKE_CURRENT_SOURCE_DIR}/host.js)
