# libxml2 2.9 with its parser alone, from the source in COURBE_SOURCES/libxml2.
#
# The system's copy needs 30 MB of ICU, which courbe never calls, as it decodes text itself. And
# libxml2's own build spends minutes on probing Emscripten for what any POSIX system has.
cmake_minimum_required(VERSION 3.25)
project(courbe_libxml2 C)
set(source ${COURBE_SOURCES}/libxml2)

file(STRINGS ${source}/configure VERSION REGEX "^PACKAGE_VERSION=")
if(NOT VERSION MATCHES "2\\.9\\.([0-9][0-9])")
  message(FATAL_ERROR "${source} must hold libxml2 2.9")
endif()
set(VERSION ${CMAKE_MATCH_0})
set(LIBXML_VERSION_NUMBER 209${CMAKE_MATCH_1})

foreach(part C14N CATALOG DEBUG DOCB FTP HTML HTTP ICONV ICU ISO8859X LEGACY LZMA MEM_DEBUG MODULES
        OUTPUT PATTERN PUSH READER REGEXPS RUN_DEBUG SAX1 SCHEMAS SCHEMATRON THREADS THREAD_ALLOC
        TREE TRIO VALID WRITER XINCLUDE XPATH XPTR ZLIB)
  set(WITH_${part} 0)
endforeach()
foreach(feature CTYPE_H ERRNO_H FCNTL_H FLOAT_H INTTYPES_H LIMITS_H MATH_H RAND RAND_R
        SRAND STAT STDARG_H STDINT_H STDLIB_H STRING_H SYS_STAT_H SYS_TYPES_H TIME TIME_H UNISTD_H
        VA_COPY)
  set(HAVE_${feature} 1)
endforeach()

set(files SAX2 buf chvalid dict encoding entities error globals hash list parser parserInternals
          threads tree uri valid xmlIO xmlmemory xmlstring)
list(TRANSFORM files REPLACE ".+" "${source}/\\0.c")
if(EMSCRIPTEN)
  add_library(courbe_libxml2 STATIC ${files})
else()
  set(WITH_THREADS 1)
  set(HAVE_PTHREAD_H 1)
  # It has the file name that courbe looks for, but neither the system's soname nor its functions.
  # Another module of the process, such as lxml, may need the whole library.
  add_library(courbe_libxml2 MODULE ${files})
  set_target_properties(courbe_libxml2 PROPERTIES OUTPUT_NAME xml2 SUFFIX .so.2)
  target_compile_definitions(courbe_libxml2 PRIVATE _REENTRANT)
  target_link_options(courbe_libxml2 PRIVATE -s LINKER:-Bsymbolic LINKER:--no-undefined)
endif()

configure_file(${source}/config.h.cmake.in config.h)
configure_file(${source}/include/libxml/xmlversion.h.in include/libxml/xmlversion.h)
target_compile_options(courbe_libxml2 PRIVATE -w)
target_include_directories(courbe_libxml2 PRIVATE ${PROJECT_BINARY_DIR})
target_include_directories(courbe_libxml2 SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/include
                           ${source}/include)
