cmake_minimum_required(VERSION 3.25)
project(udg_python LANGUAGES CXX)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# Thrust, fmt, nlohmann-json and zlib come as build requirements, and else from the system. Only
# headers and a static library are taken from those, so that a wheel needs none of them.
execute_process(COMMAND "${Python_EXECUTABLE}" -c "import sys; print(*sys.path, sep=';', end='')"
                OUTPUT_VARIABLE python_path COMMAND_ERROR_IS_FATAL ANY)
find_path(UDG_THRUST_INCLUDE_DIR thrust/version.h PATHS ${python_path}
          PATH_SUFFIXES nvidia/cu13/include/cccl nvidia/cuda_cccl/include NO_DEFAULT_PATH)
find_path(UDG_FMT_INCLUDE_DIR fmt/format.h HINTS ${python_path} PATH_SUFFIXES cmeel.prefix/include REQUIRED)
add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE "${UDG_FMT_INCLUDE_DIR}")
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
find_path(UDG_JSON_INCLUDE_DIR nlohmann/json.hpp HINTS ${python_path} PATH_SUFFIXES nlohmann_json/include REQUIRED)
add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)
target_include_directories(nlohmann_json::nlohmann_json INTERFACE "${UDG_JSON_INCLUDE_DIR}")
find_library(ZLIB_LIBRARY libz.a PATHS ${python_path} PATH_SUFFIXES cmeel.prefix/lib64 cmeel.prefix/lib NO_DEFAULT_PATH)
find_path(ZLIB_INCLUDE_DIR zlib.h HINTS ${python_path} PATH_SUFFIXES cmeel.prefix/include)
if(NOT ZLIB_LIBRARY)
  unset(ZLIB_LIBRARY CACHE)
endif()
find_package(ZLIB REQUIRED)

find_package(CLI11 QUIET)
set(UDG_BUILD_PROGRAM ${CLI11_FOUND})
set(UDG_HOST_ONLY ON)
set(UDG_USE_MPI OFF CACHE BOOL "")
add_subdirectory(.. udg)

# The files share their headers, and compile as one.
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
udg_own_target(_core)
target_link_libraries(_core PRIVATE udg::compiled udg::run)
target_compile_options(_core PRIVATE ${UDG_LIGHT_OPTIMIZATION})
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS _core LIBRARY DESTINATION udg)
install(DIRECTORY ../docs/records/ DESTINATION udg/records FILES_MATCHING PATTERN *.jsonl)
if(TARGET udg_program)
  set_target_properties(udg_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS udg_program RUNTIME DESTINATION "${SKBUILD_SCRIPTS_DIR}")
else()
  install(PROGRAMS without-cli11 DESTINATION "${SKBUILD_SCRIPTS_DIR}" RENAME udg)
endif()
