# What the wheel holds besides its Python modules. scikit-build-core builds this: see pyproject.toml.
add_library(courbe_c MODULE)
target_link_libraries(courbe_c PRIVATE courbe_interface)
if(LINUX)
  target_link_options(courbe_c PRIVATE LINKER:--as-needed LINKER:--no-undefined
                      LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()

install(TARGETS courbe_c DESTINATION courbe/lib COMPONENT wheel)
install(PROGRAMS $<TARGET_FILE:courbe> DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)
set(COURBE_NOTICES "" CACHE FILEPATH "The notices of the libraries that are linked in")
if(COURBE_NOTICES)
  install(FILES ${COURBE_NOTICES} DESTINATION ${SKBUILD_METADATA_DIR} COMPONENT wheel)
endif()
