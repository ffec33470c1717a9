find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
             ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_folder OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG REQUIRED HINTS ${nanobind_folder})

# From Python 3.12 on, a wheel's module uses only the stable ABI, and so serves later versions too.
nanobind_add_module(_core STABLE_ABI NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE NB_DOMAIN hqshapes
                    core.cpp)
hqshapes_compile_options(_core)
target_compile_options(_core PRIVATE -O1)
target_link_libraries(_core PRIVATE hqshapes_commands)

if(SKBUILD)
  install(TARGETS _core DESTINATION hqshapes)
  return()
endif()

# A copy of the package beside the module can be imported from the build tree.
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY hqshapes)
file(GLOB package_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS hqshapes/*.py)
foreach(file IN LISTS package_files)
  configure_file(${file} ${file} COPYONLY)
endforeach()
add_test(NAME python COMMAND ${Python_EXECUTABLE} -m pytest -q -p no:cacheprovider
                             ${CMAKE_CURRENT_SOURCE_DIR}/tests)
set_tests_properties(python PROPERTIES
  ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};PYTHONDONTWRITEBYTECODE=1")
