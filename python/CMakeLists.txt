cmake_minimum_required(VERSION 3.25)
project(udg_python LANGUAGES CXX)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# Thrust and fmt come as build requirements, and else from the system. Only their headers are used,
# so that a wheel needs neither.
execute_process(COMMAND "${Python_EXECUTABLE}" -c "import sys; print(*sys.path, sep=';', end='')"
                OUTPUT_VARIABLE python_path COMMAND_ERROR_IS_FATAL ANY)
find_path(UDG_THRUST_INCLUDE_DIR thrust/version.h PATHS ${python_path}
          PATH_SUFFIXES nvidia/cu13/include/cccl nvidia/cuda_cccl/include NO_DEFAULT_PATH)
find_path(UDG_FMT_INCLUDE_DIR fmt/format.h HINTS ${python_path} PATH_SUFFIXES cmeel.prefix/include REQUIRED)
add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE "${UDG_FMT_INCLUDE_DIR}")
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

set(UDG_HOST_ONLY ON)
set(UDG_USE_MPI OFF CACHE BOOL "")
add_subdirectory(.. udg)

# The program's engine gives both the same strategies. Files that share headers compile as one.
set(kernels ../examples/udg/engine.cpp src/moves.cpp)
set(glue src/module.cpp src/graphs.cpp src/lattices.cpp src/points.cpp src/searches.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${kernels} ${glue})
udg_own_target(_core)
target_link_libraries(_core PRIVATE udg::compiled)
target_compile_definitions(_core PRIVATE UDG_WITHOUT_GMP)
set_source_files_properties(${kernels} PROPERTIES UNITY_GROUP kernels)
set_source_files_properties(${glue} PROPERTIES UNITY_GROUP glue)
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)

install(TARGETS _core LIBRARY DESTINATION udg)
install(DIRECTORY ../docs/records/ DESTINATION udg/records FILES_MATCHING PATTERN *.jsonl)
