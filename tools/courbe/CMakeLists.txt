find_package(CLI11 REQUIRED)
find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED) # Only its headers are used.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(courbe ${sources})
set_target_properties(courbe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(arguments.cpp PROPERTIES
                            COMPILE_DEFINITIONS COURBE_VERSION="${PROJECT_VERSION}")
target_include_directories(courbe PRIVATE .)
target_include_directories(courbe SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
target_link_libraries(courbe PRIVATE courbe::courbe CLI11::CLI11 fmt::fmt)
if(LINUX)
  target_link_options(courbe PRIVATE LINKER:--as-needed) # Drops what is loaded on demand.
endif()
courbe_compile_strictly(courbe)
courbe_compile_by_folder(courbe)
set_source_files_properties(config_file.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The precompiled header is built with -fPIC, where CMake would give a program -fPIE.
set_target_properties(courbe PROPERTIES POSITION_INDEPENDENT_CODE OFF)
target_compile_options(courbe PRIVATE ${CMAKE_CXX_COMPILE_OPTIONS_PIC})
install(TARGETS courbe)
