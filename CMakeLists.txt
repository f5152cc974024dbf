cmake_minimum_required(VERSION 3.25)
project(courbe VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Simplify, measure and draw SVG and font outlines")

option(COURBE_TESTS "Build the tests if GoogleTest is found" ON)
option(COURBE_BENCHMARKS "Build the kernel benchmarks" OFF)
option(COURBE_FUZZERS "Build the fuzz targets; needs clang" OFF)
option(COURBE_WERROR "Treat compiler warnings as errors" OFF)

include(GNUInstallDirs)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
  if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER "")
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

# The compiler flags of everything that ships.
function(courbe_compile_strictly target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         -Wno-missing-field-initializers -fno-math-errno
                         $<$<BOOL:${COURBE_WERROR}>:-Werror>)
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
  target_include_directories(courbe_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
                             $<BUILD_INTERFACE:${courbe_forwarders}>)
  target_link_libraries(courbe_${name} PRIVATE fmt::fmt)
  courbe_compile_strictly(courbe_${name})
  set_property(TARGET courbe_all APPEND PROPERTY INTERFACE_LINK_LIBRARIES courbe_${name})
endfunction()

# Inside another project, a part whose libraries are missing is left out.
if(PROJECT_IS_TOP_LEVEL)
  set(courbe_need REQUIRED)
else()
  set(courbe_need QUIET)
endif()
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
include(tools/package/format-libraries.cmake)

include(tools/package/forwarders.cmake)

add_library(courbe_all INTERFACE)
add_library(courbe::courbe ALIAS courbe_all)
add_subdirectory(src)
add_subdirectory(filters)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(tools/courbe)
  add_subdirectory(tools/package)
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
