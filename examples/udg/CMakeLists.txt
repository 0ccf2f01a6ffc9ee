udg_require_optional_targets()
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

set(commands analyze.cpp draw.cpp embed.cpp export.cpp lattice.cpp merge.cpp report.cpp scout.cpp
             search.cpp verify.cpp)
add_executable(udg_program main.cpp engine.cpp ${commands})
udg_kernel_sources(engine.cpp)
udg_own_target(udg_program)
target_link_libraries(udg_program PRIVATE udg::udg udg::io udg::isomorphism CLI11::CLI11 Threads::Threads)
if(TARGET udg::mpi)
  target_link_libraries(udg_program PRIVATE udg::mpi)
  target_compile_definitions(udg_program PRIVATE UDG_WITH_MPI)
endif()

# The subcommands share their headers, so compiling them as one file is several times faster.
set_source_files_properties(${commands} PROPERTIES UNITY_GROUP commands)
set_target_properties(udg_program PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_MODE GROUP
  OUTPUT_NAME udg RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# Only the kernels repay the time that -O3 takes.
target_compile_options(udg_program PRIVATE $<$<AND:$<CONFIG:Release>,$<COMPILE_LANGUAGE:CXX>>:-O2>)
set_source_files_properties(engine.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
