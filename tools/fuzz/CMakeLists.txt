# One program holds every target, and COURBE_FUZZ_TARGET chooses one.
add_executable(courbe_fuzz targets.cpp ${PROJECT_SOURCE_DIR}/tests/helpers/brute_force.cpp)
target_include_directories(courbe_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(courbe_fuzz PRIVATE courbe::filters courbe::svg)
target_link_options(courbe_fuzz PRIVATE -fsanitize=fuzzer)
