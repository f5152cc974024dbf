find_package(benchmark REQUIRED)
pkg_check_modules(COURBE_PEER REQUIRED IMPORTED_TARGET 2geom)

add_executable(courbe_kernels kernels.cpp)
target_link_libraries(courbe_kernels PRIVATE courbe::font benchmark::benchmark fmt::fmt
                      PkgConfig::COURBE_PEER)
courbe_compile_strictly(courbe_kernels)
