find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "Catch2 was not found, so there are no tests")
  return()
endif()

# The tests stay out of the default build, which they would double; ctest builds them first.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(hqshapes_tests EXCLUDE_FROM_ALL support/main.cpp ${test_sources})
hqshapes_compile_options(hqshapes_tests)
target_compile_options(hqshapes_tests PRIVATE -O0)
# Catch2's macros use __COUNTER__, which new versions of Clang call an extension.
target_compile_options(hqshapes_tests PRIVATE
  $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-unknown-warning-option -Wno-c2y-extensions>)
target_compile_definitions(hqshapes_tests PRIVATE HQSHAPES_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(hqshapes_tests PRIVATE .)
target_link_libraries(hqshapes_tests PRIVATE hqshapes_commands hqshapes::zlib Catch2::Catch2
                                             nlohmann_json::nlohmann_json)

# Groups of files are compiled, and linted, as one unit.
set_target_properties(hqshapes_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
function(hqshapes_test_group name pattern)
  list(FILTER test_sources INCLUDE REGEX "/(${pattern})[a-z_]*_test\\.cpp$")
  set_source_files_properties(${test_sources} PROPERTIES UNITY_GROUP ${name})
endfunction()
hqshapes_test_group(series "series")
hqshapes_test_group(basics "scalar|lanes|recorded|level_set|numerics|physics|delta|public|validate_callable")
hqshapes_test_group(engine "distribution|methods|extremes|custom|closed|fixed|running|leading|orientation|correlation|interpolant|higgs|weights|folding")
hqshapes_test_group(program "program|labels|ruler|long_run|independent|reference|stored|certify|reading|validate_command|validate_errors|validate_layouts")
hqshapes_test_group(proof "proof|topology|formula|further")

# The linker keeps the first copy of an inline function. This file has those of the enclosures, which
# would make every search ten times as slow if they were not optimised.
set_source_files_properties(levelset/topology_jets_test.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)

add_test(NAME build-tests
         COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target hqshapes_tests --parallel 2)
set_tests_properties(build-tests PROPERTIES FIXTURES_SETUP built)

# The last entry takes every test that no other names.
set(others "")
foreach(tag independent distributions methods extremes custom program long-runs physics interface topology formulas facts rewriting pieces
            orientation correlation interpolation series integrands)
  add_test(NAME ${tag} COMMAND hqshapes_tests "[${tag}]")
  set_tests_properties(${tag} PROPERTIES FIXTURES_REQUIRED built)
  string(APPEND others "~[${tag}]")
endforeach()
add_test(NAME others COMMAND hqshapes_tests "${others}")
set_tests_properties(others PROPERTIES FIXTURES_REQUIRED built)

add_test(NAME installed-package
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed-package ${PROJECT_BINARY_DIR})
add_test(NAME signals-and-plots
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/signals-and-plots $<TARGET_FILE:hqshapes_program>)
add_test(NAME exported-source
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exported-source $<TARGET_FILE:hqshapes_program>)
add_test(NAME exported-names
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exported-names $<TARGET_FILE:hqshapes_program>)
add_test(NAME missing-dependency
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/missing-dependency ${PROJECT_BINARY_DIR})
# Each installation writes its list of files into the build.
set_tests_properties(installed-package missing-dependency PROPERTIES RESOURCE_LOCK installation)
add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers)
