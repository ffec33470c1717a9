cmake_minimum_required(VERSION 3.22)
project(hqshapes VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Massive event-shape distributions at first order, to any number of digits")

option(HQSHAPES_TESTS "Build the tests and examples, if Catch2 is found" ${PROJECT_IS_TOP_LEVEL})
option(HQSHAPES_BENCHMARKS "Build the benchmarks" OFF)
option(HQSHAPES_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a release build" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/dependencies.cmake)
include(cmake/compile_options.cmake)

add_subdirectory(src)
if(HQSHAPES_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(HQSHAPES_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
