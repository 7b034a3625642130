cmake_minimum_required(VERSION 3.20)
project(circlet VERSION 0.1.0 LANGUAGES CXX)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(CIRCLET_TESTS "Build the core's tests" ${top_level})
option(CIRCLET_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# Without contraction, the native and the WebAssembly builds round alike.
add_compile_options(-Wall -Wextra -fno-math-errno -ffp-contract=off)
if(CIRCLET_SANITIZE)
  add_compile_options(-g -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
if(EMSCRIPTEN)
  include(scripts/cmake/emscripten.cmake)
endif()
include(scripts/cmake/headers.cmake)

find_package(Eigen3 REQUIRED NO_MODULE NO_CMAKE_FIND_ROOT_PATH PATHS /usr /usr/local /opt/homebrew)
circlet_find_headers(fmt format.h)
circlet_find_headers(fast_float fast_float.h)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/src/*.cpp)
add_library(circlet STATIC ${core_sources})
add_library(circlet::circlet ALIAS circlet)
target_compile_features(circlet PUBLIC cxx_std_20)
target_include_directories(circlet
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include> $<INSTALL_INTERFACE:include>
  PRIVATE core/src)
target_link_libraries(circlet PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:circlet_headers>)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  find_package(Threads REQUIRED)
  target_link_libraries(circlet PUBLIC Threads::Threads)
  include(scripts/cmake/install.cmake)
endif()

if(CIRCLET_TESTS)
  circlet_find_headers(doctest doctest.h)
  file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/core/*.cpp)
  add_executable(core_tests ${test_sources})
  target_include_directories(core_tests PRIVATE core/src tests/core)
  target_link_libraries(core_tests PRIVATE circlet circlet_headers Eigen3::Eigen)
  # The tests spend their time in the library, and compile much sooner this way.
  target_compile_options(core_tests PRIVATE $<$<CONFIG:Release>:-O1>)
  target_compile_definitions(core_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
  target_link_options(core_tests PRIVATE ${circlet_test_link_options})
  enable_testing()
  add_test(NAME core COMMAND core_tests)
endif()
