# What tools/dev/build-libraries cannot get from a library's own build: minizip and Brotli's decoder
# by themselves, and CMake packages for the libraries that are only headers.
cmake_minimum_required(VERSION 3.25)
project(courbe_library_parts C)

function(install_with_pkg_config target name needs)
  file(CONFIGURE OUTPUT ${name}.pc CONTENT "Name: ${name}\nDescription: ${name}\nVersion: 1
Requires: ${needs}\nCflags: -I${CMAKE_INSTALL_PREFIX}/include
Libs: -L${CMAKE_INSTALL_PREFIX}/lib -l${target}\n")
  install(TARGETS ${target})
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION lib/pkgconfig)
endfunction()

set(minizip ${COURBE_SOURCES}/zlib/contrib/minizip)
add_library(minizip STATIC ${minizip}/ioapi.c ${minizip}/unzip.c ${minizip}/zip.c)
target_include_directories(minizip PRIVATE ${CMAKE_INSTALL_PREFIX}/include)
install(FILES ${minizip}/ioapi.h ${minizip}/unzip.h ${minizip}/zip.h DESTINATION include/minizip)
install_with_pkg_config(minizip minizip zlib)

set(brotli ${COURBE_SOURCES}/brotli/c)
file(GLOB decoder ${brotli}/common/*.c ${brotli}/dec/*.c)
add_library(brotlidec STATIC ${decoder})
target_include_directories(brotlidec PRIVATE ${brotli}/include)
install(DIRECTORY ${brotli}/include/brotli DESTINATION include)
install_with_pkg_config(brotlidec libbrotlidec "")

foreach(package CLI11 nlohmann_json)
  file(CONFIGURE OUTPUT ${package}Config.cmake CONTENT "if(NOT TARGET ${package}::${package})
  add_library(${package}::${package} INTERFACE IMPORTED GLOBAL)\nendif()\n")
  install(FILES ${PROJECT_BINARY_DIR}/${package}Config.cmake DESTINATION lib/cmake/${package})
endforeach()
