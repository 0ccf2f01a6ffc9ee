# What the stages share. Each stage runs at the root of the checkout. It keeps its builds in $work.

# An empty directory outside the checkout, which is removed when the stage ends.
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

# The flags with which any of our C++ files compiles on its own.
flags=(-std=c++20 -fopenmp -Iinclude -Isrc -Itests -DTHRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_OMP -DUDG_COMPILED
  '-DUDG_SOURCE_DIR="."' -DUDG_WITH_{MPI,NAUTY,LIBZIP,GMP,EXPAT,LIBCSV,CADICAL,FAST_FLOAT,CALCIUM,EIGEN,CAIRO}
  -DOMPI_SKIP_MPICXX $(pkg-config --cflags nauty eigen3 cairo ompi-cxx python3 | sed 's/-I/-isystem /g'))

# Configures, and builds nothing. CMake then has written the generated headers, and for each of our targets one
# source file that includes all the others. Tools that are slow to start read those files.
configure_for_tools() {
  cmake -S . -B "$outside/tools" -G Ninja -DUDG_BACKEND=OPENMP -DUDG_BUILD_TESTS=ON -DUDG_BUILD_BENCHMARKS=ON \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 >/dev/null
  flags+=("-I$outside/tools/apps/udg")
}

# Prints the path of that one file of a target.
unity_file_of() {
  find "$outside/tools" -path "*/$1.dir/Unity/*.cxx" | grep .
}

build_program() {
  [[ -x build/udg ]] || ./run --version
}

# Debian's Python is the one that has Debian's NumPy, NetworkX and Selenium.
run_pytest() {
  /usr/bin/python3 -B -m pytest -q -p no:cacheprovider "$@"
}

skip_without_nvcc() {
  command -v nvcc >/dev/null || { echo "skipped: $1, as there is no nvcc" && exit 0; }
}

# Usage: build_consumer DIRECTORY CMAKE_OPTION…
# Builds the project in $outside/source, which is a copy of examples/consumer, and runs its program.
build_consumer() {
  cmake -S "$outside/source" -B "$outside/$1" -G Ninja "${@:2}"
  cmake --build "$outside/$1" -j 1
  "$outside/$1/consumer"
}

# Usage: require_built DIRECTORY LIBRARY…
# Fails unless just these libraries of udg were built there, in alphabetical order.
require_built() {
  diff <(find "$outside/$1" -name 'libudg_*.a' -printf '%f\n' | sort) <(for name in "${@:2}"; do echo "libudg_$name.a"; done)
}
