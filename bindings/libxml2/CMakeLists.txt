# A static libxml2 without its optional parts, by its own build, from COURBE_SOURCES/libxml2.
# The system's copy needs 30 MB of ICU, which courbe never calls.
cmake_minimum_required(VERSION 3.25)
project(courbe_libxml2 C)

set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # Its options follow these variables.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(BUILD_SHARED_LIBS OFF)
foreach(part C14N CATALOG DEBUG DOCB FTP HTML HTTP ISO8859X LZMA MODULES PATTERN
        PROGRAMS PUSH PYTHON READER REGEXPS SAX1 SCHEMAS SCHEMATRON TESTS VALID WRITER XINCLUDE XPATH
        XPTR ZLIB)
  set(LIBXML2_WITH_${part} OFF)
endforeach()
add_subdirectory(${COURBE_SOURCES}/libxml2 source EXCLUDE_FROM_ALL)
target_compile_options(LibXml2 PRIVATE -w)
