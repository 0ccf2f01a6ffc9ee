# The compiled forms. They are installed as these sources, and so built with their user's compiler and backend.

# NEEDS are linked, and FORMS say which compiled forms the sources see.
function(udg_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;NEEDS;FORMS")
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${given_SOURCES})
  target_link_libraries(${name} PRIVATE udg::udg ${given_NEEDS})
  target_compile_definitions(${name} PRIVATE UDG_COMPILED ${given_FORMS})
  target_compile_options(${name} PRIVATE
    "$<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang>:-ffp-contract=off;-fno-semantic-interposition>"
    # A project that names no build type still gets a fast search.
    "$<$<CONFIG:>:-O3>")
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
endfunction()

udg_kernel_sources(kernels.cpp)

# The longest file comes first, so that all cores stay busy to the end.
if(TARGET udg::io)
  udg_add_library(udg_compiled_run SOURCES run.cpp
                  NEEDS udg_compiled udg::io_needs udg::run_needs FORMS UDG_COMPILED_IO UDG_COMPILED_RUN)
  udg_add_library(udg_compiled_io SOURCES io.cpp NEEDS udg_compiled udg::io_needs FORMS UDG_COMPILED_IO)
  # These read, write and steer, and gain little from the time that -O3 takes.
  set_source_files_properties(io.cpp run.cpp PROPERTIES COMPILE_OPTIONS "${UDG_LIGHT_OPTIMIZATION}")
endif()

udg_add_library(udg_compiled SOURCES kernels.cpp host.cpp)
# Outside the kernels, -O3 gains a few percent at most.
set_source_files_properties(host.cpp PROPERTIES COMPILE_OPTIONS "$<${UDG_IS_GCC_RELEASE}:-O2>")
if(UDG_CHOSEN_BACKEND STREQUAL "CUDA")
  target_sources(udg_compiled PRIVATE host_kernels.cpp)
  target_compile_definitions(udg_compiled PRIVATE UDG_WITH_HOST_KERNELS)
  target_include_directories(udg_compiled PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${UDG_THRUST_INCLUDE_DIR}>")
  find_package(OpenMP QUIET COMPONENTS CXX)
  target_link_libraries(udg_compiled PRIVATE $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
endif()
udg_add_interface(compiled udg_compiled udg::udg)
target_compile_definitions(udg::compiled INTERFACE UDG_COMPILED)
