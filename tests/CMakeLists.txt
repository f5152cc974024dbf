set(COURBE_TEST_FILES "." CACHE STRING "Build only the test files whose path matches this")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources INCLUDE REGEX "/helpers/|${COURBE_TEST_FILES}")
if(NOT COURBE_LOAD_ON_DEMAND)
  list(FILTER sources EXCLUDE REGEX shared_library_test)
endif()
add_executable(courbe_tests ${sources})
add_dependencies(courbe_tests courbe)
target_include_directories(courbe_tests PRIVATE .)
target_compile_definitions(courbe_tests PRIVATE COURBE_THREADS=$<BOOL:${COURBE_THREADS}>)

# The time goes into compiling the tests, not into running them. Brute force is in the helpers.
target_compile_options(courbe_tests PRIVATE -O0)
file(GLOB helpers CONFIGURE_DEPENDS helpers/*.cpp)
set_source_files_properties(${helpers} PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
if(COURBE_UNITY)
  target_precompile_headers(courbe_tests PRIVATE <gtest/gtest.h> <fmt/format.h> <filesystem>)
endif()
set(command $<TARGET_FILE:courbe>)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  file(GENERATE OUTPUT emulated/courbe
       CONTENT "#!/bin/sh\nexec ${CMAKE_CROSSCOMPILING_EMULATOR} '${command}' \"$@\"\n"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
  set(command ${CMAKE_CURRENT_BINARY_DIR}/emulated/courbe)
endif()
set_source_files_properties(helpers/process.cpp PROPERTIES COMPILE_DEFINITIONS
  "COURBE_EXECUTABLE=\"${command}\";COURBE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

find_package(nlohmann_json REQUIRED)
target_link_libraries(courbe_tests PRIVATE courbe::courbe GTest::gtest_main fmt::fmt
                      nlohmann_json::nlohmann_json)

find_package(PNG REQUIRED)
target_link_libraries(courbe_tests PRIVATE PNG::PNG)

include(GoogleTest)
gtest_discover_tests(courbe_tests DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300)

add_subdirectory(../docs/example example)
add_test(NAME Install.ServesTheExample
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${PROJECT_BINARY_DIR}
                 ${CMAKE_CXX_COMPILER} ${CMAKE_CXX_FLAGS})
