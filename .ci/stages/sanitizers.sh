# The library's tests, and the program's tests of files, pass under AddressSanitizer and UBSan.

cmake -S . -B "$work/sanitized" -G Ninja -DUDG_BACKEND=OPENMP -DUDG_BUILD_TESTS=ON -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS='-Og -fsanitize=address,undefined -fno-sanitize-recover=all -DUDG_ONE_VECTOR_PATH'
cmake --build "$work/sanitized" -j 1 --target host_tests kernels_tests udg_program

# A status of its own keeps a sanitizer's report from passing for a failed check of udg's.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
"$work/sanitized/tests/host_tests"
"$work/sanitized/tests/kernels_tests"
UDG=$work/sanitized/udg UDG_SANITIZED=1 run_pytest tests/program/test_{files,inputs,reading_*,long_runs,lost_output}.py
