# clang-tidy finds nothing in any of our C++ files.

configure_for_tools
status=0
tidy() {
  clang-tidy-19 --quiet --config-file=.clang-tidy "$@" -- "${flags[@]}" -Wall -Wextra || status=1
}

flags+=(-isystem "$work/newest/nanobind/include")
for target in udg_io udg_run udg_program host_tests kernels_tests cards_tests udg_benchmarks; do
  tidy "$(unity_file_of $target)"
done
tidy src/{host,kernels,analysis/isomorphism,analysis/plane/plane_search,run/engine}.cpp apps/udg/backend.cpp
tidy examples/*.cpp examples/consumer/*.cpp python/src/*.cpp tests/{fuzz,ports,reference}/*.cpp benchmarks/cuda/*.cpp

if command -v nvcc >/dev/null; then
  flags+=(-isystem "$(dirname "$(realpath "$(command -v nvcc)")")/../include")
  tidy tests/interpreter/runtime.cpp
else
  echo "skipped: the interpreter, as there is no nvcc"
fi
exit $status
