# The README's test command passes with warnings as errors, and the installed program works.

UDG_CMAKE_ARGS="-DUDG_BACKEND=OPENMP -DUDG_WERROR=ON" ./run test
grep -qx 'UDG_THRUST_INCLUDE_DIR:PATH=/usr/include' build/CMakeCache.txt

cmake --install build --prefix "$outside" >/dev/null
cd "$outside"
bin/udg verify share/udg/records -n 441 | grep 'the record book has'
