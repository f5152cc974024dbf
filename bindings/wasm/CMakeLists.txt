# Builds courbe.wasm from the project's own targets, without fonts, pictures or threads.
# tools/dist runs this under emcmake. COURBE_SOURCES holds the source of libxml2 and of zlib.
cmake_minimum_required(VERSION 3.25)
project(courbe_wasm C CXX)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# The download matters, so all is compiled for size but the files where `optimize` spends its time.
set(hot_patterns "geometry/(deviation|evaluators|hull_bound|path|segment)\\." "preserve/thickness"
                 pathdata/ simplify/search/ "svg/css/properties"
                 "svg/minify/(attributes|inheritance|propert[a-z_]+|references|tree)\\.")
set(warm_patterns "geometry/(affine|arc|area|bezier)\\." drawing/spelling
                  "preserve/(constraints|detail)" "simplify/(contour_starts|borders/twins)"
                  "svg/minify/(facts|spelling)\\." "svg/css/css" "svg/xml/serialise"
                  support/byte_search)
# Code that frees memory as an exception passes takes a tenth of the bytes. It is left out of the
# folders that seldom throw. npm/src/engine.js bounds what is lost by that.
set(cold_patterns approximate/ construct/ drawing/ geometry/ inspect/ mend/ numeric/ points/
                  preserve/ rational/ simplify/ smooth/
                  "svg/(appearance|css|minify|placement|rounding|standalone)/")
add_compile_options(-Oz -flto -DNDEBUG -msimd128 -fwasm-exceptions
                    -w # The native build gives the warnings.
                    -mno-bulk-memory -mno-bulk-memory-opt) # Copies go to memory.c.
string(APPEND CMAKE_CXX_FLAGS " -fno-rtti -fno-threadsafe-statics -fno-c++-static-destructors"
       " -include \"${PROJECT_SOURCE_DIR}/libcxx.hpp\"")
add_compile_definitions(COURBE_SVG_ONLY)
# fmt leaves out locales, and numbers wider than 64 bits.
add_compile_definitions(FMT_HEADER_ONLY "FMT_STATIC_THOUSANDS_SEPARATOR=','" FMT_USE_INT128=0
                        FMT_USE_LONG_DOUBLE=0)

# The host's include folder also holds its C library, so only these parts of it are shown.
set(prefix ${PROJECT_BINARY_DIR}/prefix)
file(MAKE_DIRECTORY ${prefix}/include)
foreach(library fmt hwy nlohmann)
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

# The project's calls of find_package get these targets.
add_library(LibXml2::LibXml2 ALIAS courbe_libxml2)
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
set(COURBE_THREADS OFF)
set(COURBE_LOAD_ON_DEMAND OFF)
add_subdirectory(../.. courbe)

# A folder is compiled as one generated file, which takes its options from the target alone. So files
# that need other options move to a target of their own.
set(CMAKE_CXX_STANDARD 20)
function(courbe_regroup name level)
  list(JOIN ${name}_patterns "|" pattern)
  foreach(library courbe_core courbe_svg)
    get_target_property(sources ${library} SOURCES)
    set(moving ${sources})
    list(FILTER moving INCLUDE REGEX "/src/courbe/(${pattern})")
    list(REMOVE_ITEM sources ${moving})
    set_target_properties(${library} PROPERTIES SOURCES "${sources}")
    list(APPEND moved ${moving})
  endforeach()
  add_library(courbe_${name} OBJECT ${moved})
  target_include_directories(courbe_${name} PRIVATE ../../src)
  target_compile_options(courbe_${name} PRIVATE ${level} -fignore-exceptions)
  courbe_compile_strictly(courbe_${name})
  courbe_compile_by_folder(courbe_${name})
endfunction()
courbe_regroup(hot "-O2;-fno-vectorize;-fno-unroll-loops") # Its loops are short, or use vectors already.
courbe_regroup(warm -Os)
courbe_regroup(cold -Oz)
target_compile_options(courbe_filters PRIVATE -fignore-exceptions)
set_source_files_properties(../../src/courbe/simplify/search/kernels.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(../c c)
target_sources(courbe_c PRIVATE iconv.cpp libcxx.cpp libxml2.c memory.c heap.cpp strings.cpp)
set_source_files_properties(heap.cpp strings.cpp TARGET_DIRECTORY courbe_c PROPERTIES COMPILE_OPTIONS -O2)
set_source_files_properties(memory.c TARGET_DIRECTORY courbe_c PROPERTIES COMPILE_OPTIONS
                            "-O2;-fno-lto;-fno-builtin;-mbulk-memory;-mbulk-memory-opt;-fno-unroll-loops")
target_link_libraries(courbe_c PRIVATE courbe_hot courbe_warm courbe_cold courbe_libxml2)
set_target_properties(courbe_c PROPERTIES SUFFIX .wasm)
target_link_options(
  courbe_c PRIVATE -Oz -fwasm-exceptions -Wno-version-check
  # With no JavaScript of Emscripten's, the module can be started without waiting.
  --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0
  # The stack comes first in memory, so that running past its end is a trap and overwrites nothing.
  -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=2MB -sINITIAL_HEAP=4MB -Wl,--stack-first
  # The engine compiles a hot function again, with all that was inlined into it, in a time that grows
  # faster than its size. So large functions stay apart, even if they have only one caller, here and
  # by Binaryen's -ocimfs below.
  -Wl,-mllvm,-inline-max-stacksize=128
  # See libcxx.cpp and libxml2.c.
  -Wl,--wrap=xmlSAXVersion -Wl,--wrap=sscanf -Wl,--wrap=vsnprintf -Wl,--wrap=snprintf
  -Wl,--wrap=vfprintf -Wl,--wrap=xmlBuildURI -Wl,--wrap=xmlPathToURI
  -Wl,--wrap=_ZNSt3__28to_charsEPcS0_d -Wl,--wrap=_ZNSt3__28to_charsEPcS0_dNS_12chars_formatE
  # A second round shrinks it further. gzip then finds more repeats if the instances of a template
  # lie side by side, for which the functions keep their names until the end.
  --profiling-funcs -sBINARYEN_EXTRA_PASSES=-ocimfs=100,--low-memory-unused,-Oz,reorder-functions-by-name)
add_custom_target(module ALL DEPENDS courbe.wasm)
add_custom_command(OUTPUT courbe.wasm DEPENDS courbe_c VERBATIM
                   COMMAND ${EMSCRIPTEN_ROOT_PATH}/emstrip -o courbe.wasm $<TARGET_FILE:courbe_c>)
