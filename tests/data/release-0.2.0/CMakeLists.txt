# Builds on its own against an installed hqshapes:  cmake -S examples -B examples-build
cmake_minimum_required(VERSION 3.22)
project(hqshapes_examples LANGUAGES C CXX)
if(NOT TARGET hqshapes::hqshapes)
  find_package(hqshapes REQUIRED)
endif()

add_executable(thrust_cpp thrust.cpp)
add_executable(thrust_c thrust.c)
add_executable(wide_broadening wide_broadening.cpp)
set(examples thrust_cpp thrust_c wide_broadening)

include(CheckLanguage)
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_executable(thrust_fortran thrust.f90 ${hqshapes_FORTRAN_MODULE})
  set_target_properties(thrust_fortran PROPERTIES LINKER_LANGUAGE Fortran)
  list(APPEND examples thrust_fortran)
endif()

foreach(example IN LISTS examples)
  target_link_libraries(${example} PRIVATE hqshapes::hqshapes)
endforeach()
