udg_require("The benchmarks need Google Benchmark" udg::bench)

# Every .cpp here is part of the program, so a benchmark of your own only needs a new file.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(udg_benchmarks ${sources})
udg_kernel_sources(${sources})
udg_own_target(udg_benchmarks)
target_link_libraries(udg_benchmarks PRIVATE udg::compiled udg::bench)
target_compile_definitions(udg_benchmarks PRIVATE UDG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
