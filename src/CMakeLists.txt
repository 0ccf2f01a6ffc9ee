# The static libraries behind udg::compiled, udg::io and udg::run. They are installed as these sources, and each
# is built in the user's project, with its compiler and backend, when something first links it.

function(udg_add_library name)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name} PRIVATE udg::udg)
  target_include_directories(${name} PRIVATE .)
  target_compile_definitions(${name} PRIVATE UDG_COMPILED)
  target_compile_options(${name} PRIVATE
    # Fused multiplications would make the records depend on the processor.
    "$<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang>:-ffp-contract=off;-fno-semantic-interposition>"
    # A project that names no build type still gets a fast search.
    "$<$<CONFIG:>:-O3>")
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
endfunction()

# The search library, built once.
udg_add_library(udg_compiled kernels.cpp host.cpp)
udg_kernel_sources(kernels.cpp)
udg_add_interface(compiled udg_compiled udg::udg)
target_compile_definitions(udg::compiled INTERFACE UDG_COMPILED)

# Under CUDA, a library also holds a second copy of its kernels for the host.
function(udg_add_host_kernels library source)
  if(UDG_CHOSEN_BACKEND STREQUAL "CUDA")
    find_package(OpenMP QUIET COMPONENTS CXX)
    target_sources(${library} PRIVATE ${source})
    target_compile_definitions(${library} PRIVATE UDG_WITH_HOST_KERNELS)
    target_include_directories(${library} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${UDG_THRUST_INCLUDE_DIR}>")
    target_link_libraries(${library} PRIVATE $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
  endif()
endfunction()
udg_add_host_kernels(udg_compiled host_kernels.cpp)

if(NOT TARGET udg::io_dependencies)
  return()
endif()

# Files and analysis.
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS analysis/*.cpp io/*.cpp)
udg_add_library(udg_io ${io_sources})
udg_compile_together(udg_io)
target_link_libraries(udg_io PRIVATE udg_compiled udg::io_dependencies)
udg_add_interface(io udg_io udg::compiled nlohmann_json::nlohmann_json)
if(TARGET PkgConfig::UDG_nauty)
  udg_add_interface(isomorphism udg::io)
endif()

# Jobs.
file(GLOB_RECURSE run_sources CONFIGURE_DEPENDS run/*.cpp)
list(FILTER run_sources EXCLUDE REGEX "/host_engine.cpp$")
# A proof records the commit that computed it. That is looked up again after each commit, and each change of the code.
set(commit_source "${CMAKE_CURRENT_BINARY_DIR}/commit.cpp")
file(GLOB git_log ../.git/logs/HEAD)
add_custom_command(OUTPUT "${commit_source}" DEPENDS commit.cmake udg_compiled ${run_sources} ${git_log} VERBATIM
                   COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${commit_source}" -P "${CMAKE_CURRENT_SOURCE_DIR}/commit.cmake")
udg_add_library(udg_run ${run_sources} "${commit_source}")
udg_compile_together(udg_run)
udg_kernel_sources(run/engine.cpp)
udg_add_host_kernels(udg_run run/host_engine.cpp)
target_link_libraries(udg_run PRIVATE udg_io udg::io_dependencies)
udg_add_interface(run udg_run udg::io)

# These files stay apart from the others: nauty's header defines common words, Eigen's are slow to compile, the engines
# hold kernels, and the commit's file changes often.
set(apart analysis/isomorphism.cpp analysis/plane/plane_search.cpp run/engine.cpp run/host_engine.cpp "${commit_source}")
set_source_files_properties(${apart} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
