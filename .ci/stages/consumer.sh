# Another project can use udg in each way that docs/building.md gives, and builds only what it links.

cp -r examples/consumer "$outside/source"
cmake -S . -B "$outside/package" -DUDG_BUILD_PROGRAM=OFF -DUDG_BACKEND=OPENMP
cmake --install "$outside/package" --prefix "$outside/prefix" >/dev/null
# Only building is in question here, so nothing is optimized.
unoptimized=-DCMAKE_BUILD_TYPE=None

echo "== installed"
build_consumer installed $unoptimized -DUDG_TARGET=udg::compiled -DCMAKE_PREFIX_PATH="$outside/prefix" -DUDG_BACKEND=OPENMP
require_built installed compiled
cmake --build "$outside/installed" --target benchmarks
"$outside/installed/benchmarks" --benchmark_filter='moser/n:30/.*threads:1' --benchmark_min_time=0 | grep -c children/ | grep -x 2

echo "== with udg::io"
cmake --build "$outside/installed" -j 1 --target count_edges
require_built installed compiled io
printf '0,0\n1,0\n1,1\n' >"$outside/path.csv"
"$outside/installed/count_edges" "$outside/path.csv" | grep '3 points, 2 edges'

echo "== as a subdirectory, from the headers alone"
build_consumer subdirectory $unoptimized -DUDG_TARGET=udg::udg -DUDG_SOURCE_DIR="$PWD" -DUDG_BACKEND=SERIAL
require_built subdirectory
ninja -C "$outside/subdirectory" -t commands benchmarks | grep benchmark_main >/dev/null

echo "== fetched"
build_consumer fetched $unoptimized -DUDG_TARGET=udg::compiled -DUDG_GIT_URL="file://$PWD" \
  -DUDG_GIT_TAG="$(git rev-parse HEAD)" -DUDG_BACKEND=SERIAL
require_built fetched compiled

echo "== without OpenMP, and without fmt"
configure() { cmake -S "$outside/source" -B "$(mktemp -d -p "$outside")" -G Ninja -DCMAKE_PREFIX_PATH="$outside/prefix" "$@" 2>&1; }
configure -DCMAKE_DISABLE_FIND_PACKAGE_OpenMP=ON | grep 'backend SERIAL'
sed -i 's/ REQUIRED)/ QUIET)\n  message(STATUS "found: ${udg_FOUND}")\n  return()/' "$outside/source/CMakeLists.txt"
configure -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON | grep -E 'found: (0|FALSE)'

echo "== in a parent that has its own fmt and nlohmann_json, and no MPI"
cmake -S tests/parent -B "$outside/parent" -G Ninja -DUDG_BACKEND=OPENMP -DMPI_CXX_COMPILER=/bin/false \
  -DPKG_CONFIG_EXECUTABLE="$(command -v pkg-config)" | tee "$outside/log"
if grep -i mpi- "$outside/log" || grep 'SKIP_MPICXX:BOOL=ON' "$outside/parent/CMakeCache.txt"; then exit 1; fi
