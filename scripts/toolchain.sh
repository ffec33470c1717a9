# shellcheck shell=sh
# Chooses where the compiler and the libraries come from. Scripts read this file at the top of the
# checkout.

# Puts the conda environment in the folder $1 before all that the system has.
enter_conda() {
  PATH=$1/bin:$PATH
  if [ -x "$1/bin/g++" ]; then
    CC=$1/bin/gcc CXX=$1/bin/g++
  else
    # Unlike conda-forge's GCC, its Clang does not tell programs where their libraries are.
    CC=$1/bin/clang CXX=$1/bin/clang++ LDFLAGS="-Wl,-rpath,$1/lib ${LDFLAGS:-}"
    export LDFLAGS
  fi
  FC=$1/bin/gfortran
  CMAKE_PREFIX_PATH=$1
  export PATH CC CXX FC CMAKE_PREFIX_PATH
}

is_built_with_conda() {
  grep -qs '^CMAKE_CXX_COMPILER:.*/build/conda/bin/' build/CMakeCache.txt
}

# The arguments are groups of install-dependencies.
wants_conda() {
  case ${HQSHAPES_CONDA:-} in
    1) return 0 ;;
    0) return 1 ;;
    "") is_built_with_conda || ! scripts/install-dependencies --possible "$@" ;;
    *) echo "HQSHAPES_CONDA is 1, 0 or unset, but not '$HQSHAPES_CONDA'" >&2; exit 2 ;;
  esac
}

# Installs what build/ needs, and with the argument "test" what the tests need too. CMake would keep
# the compiler and the libraries that it found before, so it must forget those of the other source.
prepare_toolchain() {
  if wants_conda "$@"; then
    scripts/conda-environment build/conda build "$@"
    enter_conda "$PWD/build/conda"
    is_built_with_conda || rm -rf build/CMakeCache.txt build/CMakeFiles
    export HQSHAPES_CONDA=1
  else
    scripts/install-dependencies "$@"
    if is_built_with_conda; then rm -rf build/CMakeCache.txt build/CMakeFiles; fi
    export HQSHAPES_CONDA=0
  fi
}
