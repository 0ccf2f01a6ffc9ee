udg_require("The program needs pkg-config, nlohmann-json and zlib" udg::run)
find_package(CLI11 REQUIRED)

set(book_table "${PROJECT_SOURCE_DIR}/docs/records/table.csv")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${book_table}")
file(STRINGS "${book_table}" book_rows REGEX "^[0-9]")
list(TRANSFORM book_rows REPLACE "^([0-9]+,[0-9]+),.*" "{\\1}")
list(JOIN book_rows "," book_rows)
configure_file(book_counts.hpp.in book_counts.hpp @ONLY)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tools/ideals.gp")
file(READ "${PROJECT_SOURCE_DIR}/tools/ideals.gp" ideals_script)
configure_file(ideals_script.hpp.in ideals_script.hpp @ONLY)

set(commands analyze.cpp backend.cpp draw.cpp embed.cpp export.cpp lattice.cpp merge.cpp prove.cpp ranks.cpp
             report.cpp scout.cpp search.cpp verify.cpp)
# The subcommands share their headers, so compiling them as one file is several times faster.
set_source_files_properties(${commands} PROPERTIES UNITY_GROUP commands)
udg_kernel_sources(backend.cpp)
add_library(udg_main STATIC main.cpp)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
udg_own_target(udg_main)
target_link_libraries(udg_main PRIVATE udg::compiled udg::run CLI11::CLI11)

function(udg_add_program target name optimization)
  add_executable(${target} ${commands})
  udg_own_target(${target})
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${optimization}>")
  target_link_libraries(${target} PRIVATE udg_main udg::compiled udg::run $<TARGET_NAME_IF_EXISTS:udg::mpi>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP
                        OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endfunction()

udg_add_program(udg_program udg "${UDG_LIGHT_OPTIMIZATION}")
if(UDG_SANITIZE_TESTS)
  # It shares the kernels, which the library's tests run under the sanitizers.
  udg_add_program(udg_sanitized udg-sanitized -Og)
  udg_sanitize(udg_sanitized)
  target_link_libraries(udg_sanitized PRIVATE ${udg_sanitized_files})
endif()
