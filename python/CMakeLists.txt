cmake_minimum_required(VERSION 3.25)
project(udg_python LANGUAGES CXX)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# Thrust, fmt, nlohmann-json and zlib come as build requirements, and else from the system. A wheel
# needs none of them, as the first three are headers, and a system that has a compiler has libz.so.1.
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
find_package(ZLIB QUIET)
if(NOT ZLIB_FOUND)
  list(TRANSFORM python_path APPEND /cmeel.prefix OUTPUT_VARIABLE ZLIB_ROOT)
  find_library(ZLIB_LIBRARY z PATHS ${ZLIB_ROOT} PATH_SUFFIXES lib64 lib NO_DEFAULT_PATH REQUIRED)
  find_package(ZLIB REQUIRED)
endif()

find_package(CLI11 QUIET)
set(UDG_BUILD_PROGRAM ${CLI11_FOUND})
set(UDG_HOST_ONLY ON)
set(UDG_USE_MPI OFF CACHE BOOL "")
add_subdirectory(.. udg)

# Libraries from conda or from modules lie where the loader does not look.
set(found_in "")
foreach(name nauty zip gmpxx expat cairo)
  list(APPEND found_in ${UDG_${name}_LIBRARY_DIRS})
endforeach()
if(UDG_flint_LIBRARY)
  cmake_path(GET UDG_flint_LIBRARY PARENT_PATH flint_folder)
  list(APPEND found_in "${flint_folder}")
endif()
list(REMOVE_DUPLICATES found_in)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
udg_own_target(_core)
target_link_libraries(_core PRIVATE udg::run)
udg_compile_together(_core)
set_target_properties(_core PROPERTIES INSTALL_RPATH "${found_in}")

install(TARGETS _core LIBRARY DESTINATION udg)
install(DIRECTORY ../docs/records/ DESTINATION udg/records FILES_MATCHING PATTERN *.jsonl)
if(TARGET udg_program)
  set_target_properties(udg_program PROPERTIES INSTALL_RPATH "${found_in}")
  install(TARGETS udg_program RUNTIME DESTINATION "${SKBUILD_SCRIPTS_DIR}")
else()
  install(PROGRAMS without-cli11 DESTINATION "${SKBUILD_SCRIPTS_DIR}" RENAME udg)
endif()
