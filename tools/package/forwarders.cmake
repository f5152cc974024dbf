# Makes a header at each old path in moved-headers.txt, which includes the header at its new path.
set(courbe_forwarders ${PROJECT_BINARY_DIR}/forwarders)
set(moved_headers ${CMAKE_CURRENT_LIST_DIR}/moved-headers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${moved_headers})
file(STRINGS ${moved_headers} moves REGEX "\\.hpp$")
foreach(move IN LISTS moves)
  string(REGEX MATCH "^([^ ]+) ([^ ]+)$" move "${move}")
  file(CONFIGURE OUTPUT ${courbe_forwarders}/courbe/${CMAKE_MATCH_1}
       CONTENT "#include \"courbe/${CMAKE_MATCH_2}\"\n")
endforeach()
