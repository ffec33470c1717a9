file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *.cpp)
set(command_sources ${library_sources})
list(FILTER library_sources EXCLUDE REGEX "/cli/[^/]*$")
list(FILTER command_sources INCLUDE REGEX "/cli/[^/]*$")
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")

add_library(hqshapes STATIC ${library_sources})
add_library(hqshapes::hqshapes ALIAS hqshapes)
hqshapes_compile_options(hqshapes)
target_compile_features(hqshapes PUBLIC cxx_std_20)
target_include_directories(hqshapes PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE .)
target_link_libraries(hqshapes
  PUBLIC Boost::headers hqshapes::mpfr hqshapes::gmpxx hqshapes::gmp quadmath
  PRIVATE hqshapes::arb hqshapes::flint fmt::fmt Threads::Threads)
set_source_files_properties(api/version.cpp PROPERTIES
  COMPILE_DEFINITIONS HQSHAPES_VERSION="${PROJECT_VERSION}")

# For the program, the tests and the benchmarks, which reach behind the public headers.
add_library(hqshapes_internals INTERFACE)
target_include_directories(hqshapes_internals INTERFACE .)
target_link_libraries(hqshapes_internals INTERFACE hqshapes hqshapes::arb hqshapes::flint fmt::fmt)

add_library(hqshapes_commands STATIC ${command_sources})
hqshapes_compile_options(hqshapes_commands)
target_link_libraries(hqshapes_commands PUBLIC hqshapes_internals PRIVATE CLI11::CLI11)

# Each folder is compiled as one unit, which takes a third of the time. The files that hold inner
# loops stand alone. The rest spends its time in them, in MPFR or in Arb, and needs little
# optimisation.
set_target_properties(hqshapes hqshapes_commands PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_options(hqshapes PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_options(hqshapes_commands PRIVATE $<$<CONFIG:Release>:-O1>)
foreach(source IN LISTS library_sources command_sources)
  file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  if(name MATCHES "/(double|short_float|monte_carlo)\\.cpp$")
    set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
  elseif(NOT name MATCHES "/instances/|/program\\.cpp$")
    string(REGEX REPLACE "/.*" "" folder ${name})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endif()
endforeach()

add_executable(hqshapes_program cli/main.cpp)
hqshapes_compile_options(hqshapes_program)
target_link_libraries(hqshapes_program PRIVATE hqshapes_commands)
set_target_properties(hqshapes_program PROPERTIES
  OUTPUT_NAME hqshapes RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
