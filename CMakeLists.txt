cmake_minimum_required(VERSION 3.25)
project(courbe VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Simplify, measure and draw SVG and font outlines")

option(COURBE_COMMAND "Build the command, which needs every library" ${PROJECT_IS_TOP_LEVEL})
option(COURBE_THREADS "Work on all cores, with oneTBB" ON)
option(COURBE_LOAD_ON_DEMAND "Load Cairo and librsvg at their first use" ${LINUX})
option(COURBE_UNITY "Compile each folder as one file, with precompiled headers" ${PROJECT_IS_TOP_LEVEL})
option(COURBE_TESTS "Build the tests if GoogleTest is found" ON)
option(COURBE_BENCHMARKS "Build the kernel benchmarks" OFF)
option(COURBE_FUZZERS "Build the fuzz targets; needs clang" OFF)
option(COURBE_WERROR "Treat compiler warnings as errors" OFF)
set(COURBE_NODE_HEADERS "" CACHE PATH "The folder of node_api.h, to build the npm package's native parts")

include(GNUInstallDirs)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(COURBE_CCACHE ccache)
  if(COURBE_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    # The settings spare a run of the preprocessor, and admit precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros
        ${COURBE_CCACHE})
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# The compiler flags of everything that ships. GCC would pack a point's two numbers into a vector by
# way of memory, which stalls the processor. A fused multiply-add would change the exact tests on
# cross products, on processors that have one.
function(courbe_compile_strictly target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         -Wno-missing-field-initializers -fno-math-errno -ffp-contract=off
                         $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition -Wno-subobject-linkage
                         -Wno-psabi -fno-tree-slp-vectorize>
                         $<$<BOOL:${COURBE_WERROR}>:-Werror>)
endfunction()

# Has the target's sources compiled folder by folder. Parsing the same headers for each file would
# take more time than all else.
function(courbe_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${COURBE_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  if(COURBE_UNITY)
    target_precompile_headers(${target} REUSE_FROM courbe_headers)
  endif()
endfunction()

# Makes courbe::NAME from the sources of the folders named after it.
function(courbe_add_library name)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(courbe_${name} STATIC ${sources})
  add_library(courbe::${name} ALIAS courbe_${name})
  set_target_properties(courbe_${name} PROPERTIES EXPORT_NAME ${name})
  if(NOT PROJECT_IS_TOP_LEVEL) # Build only what the other project links.
    set_target_properties(courbe_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  target_compile_features(courbe_${name} PUBLIC cxx_std_20)
  target_include_directories(courbe_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_link_libraries(courbe_${name} PRIVATE fmt::fmt)
  if(COURBE_LOAD_ON_DEMAND)
    target_compile_definitions(courbe_${name} PRIVATE COURBE_LOAD_ON_DEMAND)
  endif()
  courbe_compile_strictly(courbe_${name})
  courbe_compile_by_folder(courbe_${name})
  set_property(TARGET courbe_all APPEND PROPERTY INTERFACE_LINK_LIBRARIES courbe_${name})
endfunction()

# Without the command, a part whose libraries are missing is left out.
if(COURBE_COMMAND)
  set(courbe_need REQUIRED)
else()
  set(courbe_need QUIET)
endif()
find_package(fmt REQUIRED)
if(COURBE_THREADS)
  find_package(Threads REQUIRED) # A static oneTBB needs it, and does not look for it.
  find_package(TBB REQUIRED)
endif()
include(tools/package/format-libraries.cmake)

if(COURBE_UNITY)
  file(CONFIGURE OUTPUT headers.cpp CONTENT "")
  add_library(courbe_headers OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/headers.cpp)
  target_link_libraries(courbe_headers PRIVATE fmt::fmt)
  target_precompile_headers(courbe_headers PRIVATE <algorithm> <array> <charconv> <cmath>
                            <functional> <map> <memory> <numeric> <optional> <set> <span> <string>
                            <unordered_map> <variant> <vector> <fmt/format.h>)
  courbe_compile_strictly(courbe_headers)
endif()

add_library(courbe_all INTERFACE)
add_library(courbe::courbe ALIAS courbe_all)
add_subdirectory(src)
add_subdirectory(filters)

if(COURBE_COMMAND)
  add_subdirectory(tools/courbe)
endif()
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(tools/package)
endif()
if(PROJECT_IS_TOP_LEVEL AND COURBE_COMMAND)
  add_subdirectory(bindings/c EXCLUDE_FROM_ALL)
  if(SKBUILD)
    add_subdirectory(bindings/python)
  endif()
  if(COURBE_NODE_HEADERS)
    add_subdirectory(bindings/node EXCLUDE_FROM_ALL)
  endif()
  if(COURBE_BENCHMARKS)
    add_subdirectory(tools/bench)
  endif()
  if(COURBE_FUZZERS)
    add_subdirectory(tools/fuzz)
  endif()
  if(COURBE_TESTS)
    find_package(GTest)
  endif()
  if(COURBE_TESTS AND GTest_FOUND)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
