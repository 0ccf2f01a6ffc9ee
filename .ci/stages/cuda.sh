# nvcc compiles our kernels, and CMake chooses the right backend beside a GPU. Without a GPU, none of this runs a
# kernel; the stage `interpreted` does.

skip_without_nvcc "all of it"
has_gpu() { nvidia-smi -L >/dev/null 2>&1; }
has_gpu || export CUDAFLAGS='-Xcicc=-O0 -Xptxas=-O0'

echo "== the tests, the benchmarks and the examples"
configure_for_tools
for file in "$(unity_file_of kernels_tests)" "$(unity_file_of udg_benchmarks)" benchmarks/cuda/*.cpp examples/*.cpp; do
  nvcc -std=c++20 -arch=compute_80 -Iinclude -Isrc -Itests -DUDG_COMPILED -DFMT_USE_CONSTEXPR=1 '-DUDG_SOURCE_DIR="."' \
    -Werror=cross-execution-space-call -Xcompiler=-fsyntax-only -Xcicc=-O0 -x cu -c "$file" -o "$outside/unused.o"
done

echo "== a job, with the oldest nvcc that we support"
oldest_nvcc=$work/nvcc12/bin/nvcc
if [[ ! -x $oldest_nvcc ]] && command -v micromamba; then
  micromamba create -qy -p "$work/nvcc12" -c conda-forge cuda-version=12.0 cuda-nvcc-impl cuda-cudart-dev cuda-cudart-static || true
fi
if [[ -x $oldest_nvcc ]]; then
  for file in examples/11_whole_job.cpp src/run/engine.cpp; do
    "$oldest_nvcc" -std=c++20 -arch=compute_70 -Iinclude -Isrc -Xcicc=-O0 -x cu --cuda $file -o "$outside/job.ii"
    g++ -std=c++20 -w -fsyntax-only "$outside/job.ii"
  done
else
  echo "skipped: nvcc 12.0, which micromamba would install"
  oldest_nvcc=nvcc
fi

# Runs a command beside an nvidia-smi that prints the first argument, so that CMake believes in a GPU.
beside_gpu() {
  printf '#!/bin/sh\necho "%s"\n' "$1" | install /dev/stdin "$outside/nvidia-smi"
  PATH=$outside:$PATH "${@:2}"
}

echo "== AUTO beside a GPU, in a project that hands no file to nvcc"
cp -r examples/consumer "$outside/source"
sed -i /udg_kernel_sources/d "$outside/source/CMakeLists.txt"
CUDACXX=$oldest_nvcc beside_gpu 'GPU 0: none' build_consumer beside_gpu -DUDG_TARGET=udg::udg -DCMAKE_BUILD_TYPE=None \
  -DUDG_SOURCE_DIR="$PWD" -DCMAKE_CUDA_ARCHITECTURES=80
require_built beside_gpu
beside_gpu 'GPU 0: none' build_consumer beside_gpu -DUDG_TARGET=udg::compiled >"$outside/log"
require_built beside_gpu compiled
grep 'backend CUDA' "$outside/log"

echo "== AUTO where nvcc or the GPU does not work, and with the newest fmt as a folder of headers"
configure() { beside_gpu 'GPU 0: none' cmake -S "$outside/source" -B "$outside/$1" -DUDG_SOURCE_DIR="$PWD" "${@:2}"; }
configure broken_nvcc -DCMAKE_CUDA_ARCHITECTURES=80 -DCMAKE_CUDA_FLAGS=-std=c++17 |
  grep 'nvcc cannot compile our kernels, so the backend is OPENMP'
has_gpu || configure broken_gpu | grep 'so the backend is OPENMP'
newest_fmt=$work/newest/cmeel.prefix/include
configure newest_fmt -DCMAKE_CUDA_ARCHITECTURES=80 -DUDG_FMT_INCLUDE_DIR="$newest_fmt" | grep 'backend CUDA'
grep -rq --include=flags.make -e -Xcompiler=-ffp-contract=off "$outside/newest_fmt"

echo "== ./run gpu"
CPATH=$newest_fmt ./run gpu --prepare
if has_gpu; then
  ./run gpu
else
  # It builds for the pretended card, and must then say that it finds none.
  export CUDAFLAGS+=' -Xcompiler=-O0' CXXFLAGS='-O0 -DUDG_ONE_VECTOR_PATH'
  if beside_gpu 'none, 9.0, 0 MiB, 0' ./run gpu --time 3600 2>&1 | tee "$outside/log"; then exit 1; fi
  grep 'on_gpu does not start.*no usable GPU' "$outside/log"
fi
