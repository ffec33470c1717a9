file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     scalar/*.cpp physics/*.cpp distributions/*.cpp engine/*.cpp tables/*.cpp studies/*.cpp api/*.cpp)
add_library(hqshapes STATIC ${library_sources})
add_library(hqshapes::hqshapes ALIAS hqshapes)
hqshapes_compile_options(hqshapes)
target_compile_features(hqshapes PUBLIC cxx_std_20)
target_compile_definitions(hqshapes PRIVATE HQSHAPES_VERSION="${PROJECT_VERSION}")
target_include_directories(hqshapes PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE .)
target_link_libraries(hqshapes
  PUBLIC Boost::headers hqshapes::mpfr hqshapes::gmpxx hqshapes::gmp quadmath
  PRIVATE hqshapes::arb hqshapes::flint fmt::fmt Threads::Threads)

# For the program, the tests and the benchmarks, which reach behind the public headers.
add_library(hqshapes_internals INTERFACE)
target_include_directories(hqshapes_internals INTERFACE .)
target_link_libraries(hqshapes_internals INTERFACE hqshapes hqshapes::arb hqshapes::flint fmt::fmt)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(hqshapes_commands STATIC ${command_sources})
hqshapes_compile_options(hqshapes_commands)
target_link_libraries(hqshapes_commands PUBLIC hqshapes_internals PRIVATE CLI11::CLI11)

add_executable(hqshapes_program cli/main.cpp)
hqshapes_compile_options(hqshapes_program)
target_link_libraries(hqshapes_program PRIVATE hqshapes_commands)
set_target_properties(hqshapes_program PROPERTIES
  OUTPUT_NAME hqshapes RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
