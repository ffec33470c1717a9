# What the library links to. The installed package reads this file too, and must not stop a project
# that can do without hqshapes. So nothing here is an error: if something is missing, then
# hqshapes_NOT_FOUND_MESSAGE says what.

set(hqshapes_missing "")
set(hqshapes_NOT_FOUND_MESSAGE "")

# Wraps a C library that has no CMake package in an imported target.
function(hqshapes_import target header)
  if(TARGET hqshapes::${target})
    return()
  endif()
  find_path(HQSHAPES_${target}_INCLUDE_DIR ${header})
  find_library(HQSHAPES_${target}_LIBRARY NAMES ${ARGN})
  if(NOT HQSHAPES_${target}_INCLUDE_DIR OR NOT HQSHAPES_${target}_LIBRARY)
    set(hqshapes_missing ${hqshapes_missing} ${target} PARENT_SCOPE)
    return()
  endif()
  add_library(hqshapes::${target} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(hqshapes::${target} PROPERTIES
    IMPORTED_LOCATION ${HQSHAPES_${target}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${HQSHAPES_${target}_INCLUDE_DIR})
endfunction()

# `wanted` is how the message names the package.
macro(hqshapes_find wanted package)
  find_package(${package} ${ARGN} QUIET)
  if(NOT ${package}_FOUND)
    list(APPEND hqshapes_missing "${wanted}")
  endif()
endmacro()

hqshapes_import(gmp gmp.h gmp)
hqshapes_import(gmpxx gmpxx.h gmpxx)
hqshapes_import(mpfr mpfr.h mpfr)
hqshapes_import(hwy hwy/highway.h hwy)
hqshapes_import(yaml yaml.h yaml)
hqshapes_import(zlib zlib.h z)
hqshapes_import(flint flint/flint.h flint)
# FLINT 3 has Arb inside.
if(EXISTS ${HQSHAPES_flint_INCLUDE_DIR}/flint/arb.h)
  hqshapes_import(arb flint/arb.h flint)
else()
  hqshapes_import(arb arb.h flint-arb arb)
endif()

hqshapes_find("Boost 1.74 or later" Boost 1.74 CONFIG)
hqshapes_find("fmt 9 or later" fmt 9)
if(CMAKE_C_COMPILER_LOADED OR CMAKE_CXX_COMPILER_LOADED)
  hqshapes_find(threads Threads)
  # glibc has iconv inside, but on macOS and with conda-forge's headers it is a library.
  hqshapes_find(iconv Iconv)
else()
  list(APPEND hqshapes_missing "the language CXX to be enabled")
endif()

if(hqshapes_missing)
  list(JOIN hqshapes_missing ", " hqshapes_missing)
  set(hqshapes_NOT_FOUND_MESSAGE "hqshapes needs ${hqshapes_missing}.")
  return()
endif()

# On x86-64, Boost's float128 needs GCC's quadmath.h. Clang does not look there.
if(NOT TARGET hqshapes::quadmath)
  add_library(hqshapes::quadmath INTERFACE IMPORTED GLOBAL)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT APPLE)
    set(hqshapes_quadmath_flag -lquadmath)
    target_link_libraries(hqshapes::quadmath INTERFACE quadmath)
  endif()
  if(hqshapes_quadmath_flag AND CMAKE_CXX_COMPILER_ID MATCHES Clang)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libquadmath.a
                    OUTPUT_VARIABLE hqshapes_quadmath OUTPUT_STRIP_TRAILING_WHITESPACE)
    get_filename_component(hqshapes_gcc_folder "${hqshapes_quadmath}" DIRECTORY)
    target_compile_options(hqshapes::quadmath INTERFACE
      $<$<COMPILE_LANGUAGE:CXX>:-idirafter${hqshapes_gcc_folder}/include>)
  endif()
endif()
