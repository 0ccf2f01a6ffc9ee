# A project of its own that uses udg in any of three ways:
#   installed:         cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX
#   add_subdirectory:  cmake -S . -B build -DUDG_SOURCE_DIR=CHECKOUT
#   FetchContent:      cmake -S . -B build -DUDG_GIT_URL=URL
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(UDG_SOURCE_DIR)
  add_subdirectory("${UDG_SOURCE_DIR}" udg)
elseif(UDG_GIT_URL)
  include(FetchContent)
  set(UDG_GIT_TAG main CACHE STRING "The branch, tag or commit of udg")
  FetchContent_Declare(udg GIT_REPOSITORY "${UDG_GIT_URL}" GIT_TAG "${UDG_GIT_TAG}")
  FetchContent_MakeAvailable(udg)
else()
  find_package(udg 0.4 REQUIRED)
endif()

set(UDG_TARGET udg::compiled CACHE STRING "Or udg::udg, for the headers alone")

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE ${UDG_TARGET})
udg_kernel_sources(consumer.cpp)  # does nothing unless the backend is CUDA

# cmake --build build --target count_edges && build/count_edges FILE
if(TARGET udg::io)
  add_executable(count_edges EXCLUDE_FROM_ALL count_edges.cpp)
  target_link_libraries(count_edges PRIVATE udg::io)
endif()

# cmake --build build --target benchmarks && build/benchmarks
if(TARGET udg::bench)
  add_executable(benchmarks EXCLUDE_FROM_ALL benchmark.cpp)
  target_link_libraries(benchmarks PRIVATE ${UDG_TARGET} udg::bench)
  udg_kernel_sources(benchmark.cpp)
endif()
