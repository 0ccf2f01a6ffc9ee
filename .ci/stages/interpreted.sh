# The CUDA backend gives the host's results under the interpreter in tests/interpreter.

skip_without_nvcc "all of it"
# nvcc optimizes the device's code whatever the build type, and the host's code does little here.
UDG_CMAKE_ARGS='-DUDG_WERROR=ON -DCMAKE_BUILD_TYPE=None' ./run cuda --quick

objects=build-interpreted/udg-libraries/CMakeFiles
.ci/check-backends $objects/udg_compiled.dir/{,host_}kernels.cpp.o
.ci/check-backends $objects/udg_run.dir/run/{,host_}engine.cpp.o
