# What `cmake --install` and `cpack` make.
include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/courbe)

get_target_property(libraries courbe_all INTERFACE_LINK_LIBRARIES)
foreach(library IN LISTS libraries)
  string(REPLACE "_" "-" export ${library})
  install(TARGETS ${library} EXPORT ${export} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${export} NAMESPACE courbe:: DESTINATION ${config_folder})
  set(link_flags "-l${library} ${link_flags}")
endforeach()

file(STRINGS public-headers.txt headers REGEX "\\.hpp$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS public-headers.txt)
foreach(header IN LISTS headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${PROJECT_SOURCE_DIR}/src/courbe/${header}
          DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/courbe/${folder})
endforeach()

write_basic_package_version_file(courbe-config-version.cmake COMPATIBILITY SameMinorVersion)
configure_file(courbe-config.cmake.in courbe-config.cmake @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/courbe-config.cmake format-libraries.cmake
        ${CMAKE_CURRENT_BINARY_DIR}/courbe-config-version.cmake DESTINATION ${config_folder})

file(RELATIVE_PATH includes_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(TARGET courbe_api) # A static library must come before those that it calls.
  string(REPLACE "-lcourbe_api " "" link_flags "${link_flags}")
  string(PREPEND link_flags "-lcourbe_api ")
endif()
set(required_packages fmt)
macro(courbe_require condition)
  if(${condition})
    list(APPEND required_packages ${ARGN})
  endif()
endmacro()
courbe_require(COURBE_THREADS tbb)
courbe_require(courbe_xml_FOUND libxml-2.0)
courbe_require(courbe_svg_FOUND zlib)
courbe_require(courbe_font_FOUND freetype2 harfbuzz minizip)
courbe_require(courbe_render_FOUND cairo)
courbe_require(COURBE_RSVG_FOUND librsvg-2.0)
list(JOIN required_packages " " required_packages)
configure_file(courbe.pc.in courbe.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/courbe.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(COURBE_COMMAND AND NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT courbe.1.gz DEPENDS courbe make-manual VERBATIM
                     COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/make-manual $<TARGET_FILE:courbe> courbe.1.gz)
  add_custom_target(manual ALL DEPENDS courbe.1.gz)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/courbe.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
          OPTIONAL)
endif()
install(FILES courbe.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME courbe)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "courbe maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Makes SVG paths smaller within a proven distance, measures and checks
glyph outlines, and draws curve diagnostics. Includes the C++ library.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libcairo2, librsvg2-2") # Loaded when they are needed.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libfmt-dev, libtbb-dev, libxml2-dev, zlib1g-dev, libfreetype-dev, libharfbuzz-dev, libminizip-dev, libcairo2-dev")
include(CPack)
