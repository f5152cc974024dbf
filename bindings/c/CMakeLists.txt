# The C interface: a shared library for Python, or the WebAssembly module.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)
  add_executable(courbe_c ${sources})
else()
  add_library(courbe_c MODULE ${sources})
  set_target_properties(courbe_c PROPERTIES DEFINE_SYMBOL "") # As the precompiled headers have it.
  set(COURBE_C_LIBXML2 "" CACHE STRING "An archive of libxml2 to link in place of the system's")
  if(COURBE_C_LIBXML2)
    target_link_libraries(courbe_c PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,${COURBE_C_LIBXML2}>)
  endif()
  if(LINUX)
    target_link_options(courbe_c PRIVATE LINKER:--as-needed LINKER:--no-undefined
                        LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  endif()
endif()
target_link_libraries(courbe_c PRIVATE courbe::api fmt::fmt)
courbe_compile_strictly(courbe_c)
courbe_compile_by_folder(courbe_c)
