file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)

# The inner loops get more optimisation. Each of these units includes its files, so that they are
# inlined into each other.
function(hqshapes_fast_unit name pattern)
  set(members ${sources})
  list(FILTER members INCLUDE REGEX "(${pattern})\\.cpp$")
  list(REMOVE_ITEM sources ${members})
  list(TRANSFORM members REPLACE "(.+)" "#include \"\\1\"")
  list(JOIN members "\n" text)
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/${name}_unit.cpp)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${text}\n")
  set_source_files_properties(${unit} PROPERTIES
    COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Debug>>:-O2>;${ARGN}")
  set(sources ${sources} ${unit} PARENT_SCOPE)
endfunction()
hqshapes_fast_unit(quad "instances/quad")
hqshapes_fast_unit(enclosures "/enclosures|/interval")
hqshapes_fast_unit(rows "/short_float|decimal|interpolation/evaluate|/tabulator")
# Their sums are exact only if each operation is rounded as written. Vectors never cross the
# library's interface, so GCC's note on how they are passed is noise.
hqshapes_fast_unit(double "instances/double|/store_contour|/lanes|/lane_[a-z]*" -ffp-contract=off)
hqshapes_fast_unit(programs "^program/[a-z_]*" -ffp-contract=off)
# These checks keep every inlined vector in memory, and GCC then takes more than 12 minutes for the
# kernels, in place of 30 s. Their loads and stores are still checked.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  set(fewer_checks -fno-sanitize-address-use-after-scope
                   -fno-sanitize=null,alignment,pointer-overflow,object-size)
endif()
hqshapes_fast_unit(kernels "/kernels" -ffp-contract=off -Wno-psabi ${fewer_checks})

# The rest spends its time in those, in MPFR or in Arb. Neighbouring folders are compiled, and
# linted, as one unit, which takes a third of the time.
function(hqshapes_unit name folders)
  list(FILTER sources INCLUDE REGEX "^(${folders})/")
  list(FILTER sources EXCLUDE REGEX "/instances/|/version\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
endfunction()
hqshapes_unit(physics "scalar|numerics|formula|physics")
hqshapes_unit(levelset "levelset")
hqshapes_unit(evaluate "evaluate|api")
hqshapes_unit(interpolation "interpolation")
hqshapes_unit(series "series")
hqshapes_unit(tables "tables|plots")
hqshapes_unit(studies "studies")
hqshapes_unit(validation "reading|validation")
hqshapes_unit(cli "cli")

function(hqshapes_library name)
  add_library(${name} STATIC ${ARGN})
  hqshapes_compile_options(${name})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${name} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
endfunction()

set(library_sources ${sources})
list(FILTER library_sources EXCLUDE REGEX "^cli/")
hqshapes_library(hqshapes ${library_sources})
add_library(hqshapes::hqshapes ALIAS hqshapes)
# It may end up in a shared object, such as the Python module.
set_target_properties(hqshapes PROPERTIES
  POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
# Processors predict a tree of branches far better than a jump through a table, in the loops that
# run programs.
target_compile_options(hqshapes PRIVATE -fno-jump-tables
  $<$<NOT:$<PLATFORM_ID:Darwin>>:-fno-semantic-interposition>)
target_compile_features(hqshapes PUBLIC cxx_std_20)
# Boost before 1.81 uses a class that libc++ has dropped.
target_compile_definitions(hqshapes PUBLIC $<$<CXX_COMPILER_ID:Clang,AppleClang>:BOOST_NO_CXX98_FUNCTION_BASE>)
target_include_directories(hqshapes PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE .)
target_link_libraries(hqshapes
  PRIVATE hqshapes::arb hqshapes::flint hqshapes::hwy hqshapes::yaml hqshapes::zlib fmt::fmt
          Iconv::Iconv Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  PUBLIC Boost::headers hqshapes::mpfr hqshapes::gmpxx hqshapes::gmp hqshapes::quadmath)
set_source_files_properties(api/version.cpp PROPERTIES
  COMPILE_DEFINITIONS HQSHAPES_VERSION="${PROJECT_VERSION}")

# For the program, the tests, the benchmarks and Python, which reach behind the public headers.
add_library(hqshapes_internals INTERFACE)
target_include_directories(hqshapes_internals INTERFACE .)
target_link_libraries(hqshapes_internals INTERFACE hqshapes hqshapes::arb hqshapes::flint fmt::fmt)

if(NOT HQSHAPES_PROGRAM AND NOT HQSHAPES_PYTHON)
  return()
endif()

find_package(CLI11 2 REQUIRED)
list(FILTER sources INCLUDE REGEX "^cli/")
list(REMOVE_ITEM sources cli/main.cpp)
hqshapes_library(hqshapes_commands ${sources})
target_link_libraries(hqshapes_commands PUBLIC hqshapes_internals PRIVATE CLI11::CLI11)
set_target_properties(hqshapes_commands PROPERTIES POSITION_INDEPENDENT_CODE ON)

if(NOT HQSHAPES_PROGRAM)
  return()
endif()

add_executable(hqshapes_program cli/main.cpp)
hqshapes_compile_options(hqshapes_program)
target_link_libraries(hqshapes_program PRIVATE hqshapes_commands)
set_target_properties(hqshapes_program PROPERTIES
  OUTPUT_NAME hqshapes RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
