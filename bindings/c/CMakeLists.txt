# The C interface, as objects that each package links in its own way.
function(courbe_add_interface name api)
  file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/*.cpp)
  add_library(${name} OBJECT ${sources})
  target_include_directories(${name} INTERFACE ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  target_link_libraries(${name} PUBLIC ${api} PRIVATE fmt::fmt)
  set_source_files_properties(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/jobs.cpp PROPERTIES
                              COMPILE_DEFINITIONS COURBE_VERSION="${courbe_VERSION}")
  courbe_compile_strictly(${name})
  courbe_compile_by_folder(${name})
endfunction()

courbe_add_interface(courbe_interface courbe::api)
