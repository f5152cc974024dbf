# One program holds every target, and COURBE_FUZZ_TARGET chooses one.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(courbe_fuzz ${sources} ${PROJECT_SOURCE_DIR}/tests/helpers/brute_force.cpp)
target_include_directories(courbe_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(courbe_fuzz PRIVATE courbe::api fmt::fmt)
target_link_options(courbe_fuzz PRIVATE -fsanitize=fuzzer)
