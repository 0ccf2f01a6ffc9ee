# The source tree and the installed package both define their targets here, so a user of the package
# chooses the backend too, and needs only the dependencies of the targets that they link.

# Compiles the files of a target as one, which is several times faster, as they share their headers.
# While you edit them, -DCMAKE_UNITY_BUILD=OFF compiles only the file that changed.
function(udg_compile_together target)
  if(CMAKE_UNITY_BUILD OR NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endfunction()

function(udg_add_interface name)
  add_library(udg::${name} INTERFACE IMPORTED GLOBAL)
  target_link_libraries(udg::${name} INTERFACE ${ARGN})
endfunction()

function(udg_find_thrust)
  if(UDG_CHOSEN_BACKEND STREQUAL "CUDA")
    # One program should not mix two versions.
    file(REAL_PATH "${CMAKE_CUDA_COMPILER}" nvcc)
    cmake_path(GET nvcc PARENT_PATH programs)
    find_path(UDG_THRUST_INCLUDE_DIR thrust/version.h PATHS "${programs}/.."
              PATH_SUFFIXES include/cccl include NO_DEFAULT_PATH)
  endif()
  # Thrust's own package would take whichever copy lies beside a program on the PATH.
  find_path(UDG_THRUST_INCLUDE_DIR thrust/version.h HINTS ${Thrust_ROOT} ENV Thrust_ROOT
            NO_SYSTEM_ENVIRONMENT_PATH DOC "The directory that holds thrust/")
  find_path(UDG_THRUST_INCLUDE_DIR thrust/version.h PATHS /usr/local/cuda ENV CUDA_HOME ENV CONDA_PREFIX
            PATH_SUFFIXES include/cccl cccl include)
  if(UDG_THRUST_INCLUDE_DIR)
    file(STRINGS "${UDG_THRUST_INCLUDE_DIR}/thrust/version.h" line REGEX "define THRUST_VERSION ")
    string(REGEX MATCH "[0-9]+" version "${line}")
    message(STATUS "udg: backend ${UDG_CHOSEN_BACKEND}, with Thrust ${version} in ${UDG_THRUST_INCLUDE_DIR}")
  endif()
endfunction()

function(udg_add_core_targets include_dir)
  udg_add_interface(host fmt::fmt)
  target_include_directories(udg::host INTERFACE "${include_dir}")
  # CMake 3.25 does not know cuda_std_20.
  target_compile_features(udg::host INTERFACE cxx_std_20)
  target_compile_options(udg::host INTERFACE $<$<COMPILE_LANGUAGE:CUDA>:-std=c++20>)
  # The pragmas of udg/detail/build.hpp, which keep the records the same on every processor, do not pass through nvcc.
  target_compile_options(udg::host INTERFACE $<$<COMPILE_LANGUAGE:CUDA>:-Xcompiler=-ffp-contract=off>)
  # As in udg/error.hpp, for files that include fmt first.
  target_compile_definitions(udg::host INTERFACE $<$<COMPILE_LANGUAGE:CUDA>:FMT_USE_CONSTEXPR=1 FMT_USE_NONTYPE_TEMPLATE_ARGS=0>)

  # Where AUTO chose CUDA, a file that is not given to nvcc still works, on the host.
  set(system_CUDA THRUST_DEVICE_SYSTEM_CUDA)
  set(system_OPENMP THRUST_DEVICE_SYSTEM_OMP)
  set(system_SERIAL THRUST_DEVICE_SYSTEM_CPP)
  udg_add_interface(udg udg::host)
  target_compile_definitions(udg::udg INTERFACE
    THRUST_DEVICE_SYSTEM=$<IF:$<COMPILE_LANGUAGE:CUDA>,${system_${UDG_CHOSEN_BACKEND}},${system_${UDG_HOST_BACKEND}}>)
  if(NOT UDG_CHOSEN_BACKEND STREQUAL "CUDA")
    target_include_directories(udg::udg INTERFACE "${UDG_THRUST_INCLUDE_DIR}")
  elseif(NOT UDG_HOST_BACKEND STREQUAL "CUDA")
    target_include_directories(udg::udg INTERFACE "$<$<COMPILE_LANGUAGE:CXX>:${UDG_THRUST_INCLUDE_DIR}>")
    message(STATUS "udg: only files named in udg_kernel_sources() run on the GPU")
  endif()
  find_package(Threads QUIET GLOBAL)
  target_link_libraries(udg::udg INTERFACE $<TARGET_NAME_IF_EXISTS:Threads::Threads>)
  if(UDG_HOST_BACKEND STREQUAL "OPENMP")
    target_link_libraries(udg::udg INTERFACE OpenMP::OpenMP_CXX)
  endif()
endfunction()

# Links a library that only a few calls need, and defines `macro`, if pkg-config finds it. Otherwise those calls
# name the missing library.
function(udg_use_if_found package macro)
  if(PkgConfig_FOUND)
    pkg_search_module(UDG_${package} QUIET IMPORTED_TARGET GLOBAL ${package} lib${package})
  endif()
  if(UDG_${package}_FOUND)
    target_link_libraries(udg::io_dependencies INTERFACE PkgConfig::UDG_${package})
    target_compile_definitions(udg::io_dependencies INTERFACE ${macro})
  endif()
endfunction()

# Does the same for a library that comes without a file for pkg-config.
function(udg_use_files_if_found name header library macro)
  find_path(UDG_${name}_INCLUDE_DIR ${header})
  find_library(UDG_${name}_LIBRARY ${library})
  if(UDG_${name}_INCLUDE_DIR AND UDG_${name}_LIBRARY)
    target_include_directories(udg::io_dependencies INTERFACE "${UDG_${name}_INCLUDE_DIR}")
    target_link_libraries(udg::io_dependencies INTERFACE "${UDG_${name}_LIBRARY}")
    target_compile_definitions(udg::io_dependencies INTERFACE ${macro})
  endif()
endfunction()

# Defines udg::io_dependencies, unless nlohmann-json or zlib is missing.
function(udg_find_io_dependencies)
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND AND NOT TARGET ZLIB::ZLIB)
    pkg_search_module(UDG_zlib QUIET IMPORTED_TARGET GLOBAL zlib)
  endif()
  # Neither nlohmann-json nor fmt is found as GLOBAL, so that a parent project can still define its own.
  if(NOT TARGET nlohmann_json::nlohmann_json)
    find_package(nlohmann_json 3.10 QUIET)
  endif()
  if(NOT TARGET nlohmann_json::nlohmann_json OR NOT (TARGET ZLIB::ZLIB OR TARGET PkgConfig::UDG_zlib))
    return()
  endif()
  udg_add_interface(io_dependencies nlohmann_json::nlohmann_json
                    $<IF:$<TARGET_EXISTS:PkgConfig::UDG_zlib>,PkgConfig::UDG_zlib,ZLIB::ZLIB>)
  udg_use_if_found(nauty UDG_WITH_NAUTY)
  udg_use_if_found(zip UDG_WITH_LIBZIP)
  udg_use_if_found(gmpxx UDG_WITH_GMP)
  udg_use_if_found(expat UDG_WITH_EXPAT)
  find_path(UDG_FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h)
  if(UDG_FAST_FLOAT_INCLUDE_DIR)
    target_include_directories(udg::io_dependencies INTERFACE "${UDG_FAST_FLOAT_INCLUDE_DIR}")
    target_compile_definitions(udg::io_dependencies INTERFACE UDG_WITH_FAST_FLOAT)
  endif()
  udg_use_files_if_found(CSV csv.h csv UDG_WITH_LIBCSV)
  udg_use_files_if_found(CADICAL cadical.hpp cadical UDG_WITH_CADICAL)
endfunction()

function(udg_add_bench_target)
  if(NOT TARGET benchmark::benchmark_main)
    find_package(benchmark QUIET)
  endif()
  if(TARGET benchmark::benchmark_main)
    udg_add_interface(bench udg::udg benchmark::benchmark_main benchmark::benchmark)
  endif()
endfunction()

function(udg_add_mpi_target)
  if(UDG_USE_MPI OR NOT DEFINED UDG_USE_MPI)
    set(CMAKE_MESSAGE_LOG_LEVEL NOTICE)  # FindMPI would print what pkg-config says
    find_package(MPI QUIET COMPONENTS CXX GLOBAL)
    if(MPI_CXX_FOUND)
      udg_add_interface(mpi udg::host MPI::MPI_CXX)
      # MPI's old C++ bindings are left out.
      target_compile_definitions(udg::mpi INTERFACE UDG_WITH_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
    endif()
  endif()
endfunction()

# Defines every target whose dependencies are found. If fmt or Thrust is missing, it says so in udg_missing.
function(udg_add_targets include_dir source_dir)
  set(udg_missing "" PARENT_SCOPE)
  if(TARGET udg::udg)
    return()
  endif()
  set(UDG_FMT_INCLUDE_DIR "" CACHE PATH "A directory that holds fmt/, to use its headers alone")
  if(NOT TARGET fmt::fmt AND UDG_FMT_INCLUDE_DIR AND EXISTS "${UDG_FMT_INCLUDE_DIR}/fmt/format.h")
    add_library(fmt::fmt INTERFACE IMPORTED)
    target_include_directories(fmt::fmt INTERFACE "${UDG_FMT_INCLUDE_DIR}")
    target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
  elseif(NOT TARGET fmt::fmt)
    find_package(fmt 9 QUIET)
  endif()
  if(NOT TARGET fmt::fmt)
    set(udg_missing "udg needs fmt 9 or later: install libfmt-dev, or set fmt_ROOT or UDG_FMT_INCLUDE_DIR" PARENT_SCOPE)
    return()
  endif()
  udg_choose_backend("${include_dir}")
  udg_find_thrust()
  if(NOT UDG_THRUST_INCLUDE_DIR AND NOT UDG_HOST_BACKEND STREQUAL "CUDA")
    set(udg_missing "udg needs Thrust: install libthrust-dev, or set UDG_THRUST_INCLUDE_DIR" PARENT_SCOPE)
    return()
  endif()
  udg_add_core_targets("${include_dir}")
  udg_find_io_dependencies()
  udg_add_bench_target()
  udg_add_mpi_target()
  add_subdirectory("${source_dir}" "${CMAKE_CURRENT_BINARY_DIR}/udg-libraries")
endfunction()
