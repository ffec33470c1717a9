set(hqshapes_hint "On Debian, scripts/install-dependencies installs it.")

# Wraps a C library that has no CMake package in an imported target.
function(hqshapes_import target header)
  find_path(HQSHAPES_${target}_INCLUDE_DIR ${header})
  find_library(HQSHAPES_${target}_LIBRARY NAMES ${ARGN})
  if(NOT HQSHAPES_${target}_INCLUDE_DIR OR NOT HQSHAPES_${target}_LIBRARY)
    message(FATAL_ERROR "hqshapes needs the library ${target} (${header}). ${hqshapes_hint}")
  endif()
  add_library(hqshapes::${target} UNKNOWN IMPORTED)
  set_target_properties(hqshapes::${target} PROPERTIES
    IMPORTED_LOCATION ${HQSHAPES_${target}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${HQSHAPES_${target}_INCLUDE_DIR})
endfunction()

hqshapes_import(gmp gmp.h gmp)
hqshapes_import(gmpxx gmpxx.h gmpxx)
hqshapes_import(mpfr mpfr.h mpfr)
hqshapes_import(flint flint/flint.h flint)
# FLINT 3 has Arb inside.
if(EXISTS ${HQSHAPES_flint_INCLUDE_DIR}/flint/arb.h)
  hqshapes_import(arb flint/arb.h flint)
else()
  hqshapes_import(arb arb.h flint-arb arb)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Threads REQUIRED)
