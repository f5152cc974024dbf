cmake_minimum_required(VERSION 3.25)
project(snap LANGUAGES CXX)

if(NOT TARGET courbe::svg)
  find_package(courbe REQUIRED COMPONENTS filters svg)
endif()

add_executable(snap snap.cpp)
target_link_libraries(snap PRIVATE courbe::filters courbe::svg)
