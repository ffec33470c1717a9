function(hqshapes_compile_options target)
  # The GNU dialect brings __float128.
  set_target_properties(${target} PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS ON)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -fno-math-errno
    $<$<BOOL:${HQSHAPES_WERROR}>:-Werror>)
endfunction()
