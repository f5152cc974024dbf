# Builds courbe.wasm from the project's own targets, without fonts, pictures or threads.
# tools/dist runs this under emcmake. COURBE_SOURCES holds the source of libxml2 and of zlib.
cmake_minimum_required(VERSION 3.25)
project(courbe_wasm C CXX)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# The download matters, so all is compiled for size but the core, where `optimize` spends its time.
add_compile_options(-Os -flto -DNDEBUG -msimd128 -fwasm-exceptions)
add_compile_definitions(FMT_HEADER_ONLY)

# The host's include folder also holds its C library, so only these parts of it are shown.
set(prefix ${PROJECT_BINARY_DIR}/prefix)
file(MAKE_DIRECTORY ${prefix}/include)
foreach(library fast_float utf8cpp fmt hwy nlohmann)
  find_path(COURBE_HOST_${library} ${library} PATHS /usr/local/include /usr/include
            /opt/homebrew/include NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${COURBE_HOST_${library}}/${library} ${prefix}/include/${library} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${prefix}/include)
list(APPEND CMAKE_FIND_ROOT_PATH ${prefix})
list(APPEND CMAKE_PREFIX_PATH ${prefix})

add_subdirectory(../libxml2 libxml2)
set(zlib_files adler32 crc32 deflate inffast inflate inftrees trees zutil)
list(TRANSFORM zlib_files REPLACE ".+" "${COURBE_SOURCES}/zlib/\\0.c")
add_library(courbe_zlib STATIC ${zlib_files})
target_compile_definitions(courbe_zlib PRIVATE DYNAMIC_CRC_TABLE)
target_include_directories(courbe_zlib SYSTEM PUBLIC ${COURBE_SOURCES}/zlib)

# The project's calls of find_package get these targets, and libxml2's own.
add_library(ZLIB::ZLIB ALIAS courbe_zlib)
foreach(target fmt::fmt nlohmann_json::nlohmann_json)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
endforeach()
foreach(package fmt libxml2 nlohmann_json zlib)
  set(stem ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config)
  file(WRITE ${stem}.cmake "")
  file(WRITE ${stem}-version.cmake "set(PACKAGE_VERSION_COMPATIBLE TRUE)")
endforeach()

set(CMAKE_DISABLE_FIND_PACKAGE_PkgConfig ON)
set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON) # Clang refuses them across levels of optimisation.
set(COURBE_UNITY ON)
set(COURBE_THREADS OFF)
set(COURBE_LOAD_ON_DEMAND OFF)
add_subdirectory(../.. courbe)
target_compile_options(courbe_core PRIVATE -O2)

set(CMAKE_CXX_STANDARD 20)
add_subdirectory(../c c)
target_sources(courbe_c PRIVATE iconv.cpp)
set_target_properties(courbe_c PROPERTIES OUTPUT_NAME courbe SUFFIX .wasm
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(
  courbe_c PRIVATE -Os -fwasm-exceptions -Wno-version-check
  # With no JavaScript of Emscripten's, the module can be started without waiting.
  --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0
  # The stack comes first in memory, so that running past its end is a trap and overwrites nothing.
  -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=2MB -sINITIAL_HEAP=4MB -Wl,--stack-first)
