udg_require("The tests need pkg-config, nauty, nlohmann-json, libzip, zlib and GMP"
            udg::io udg::isomorphism PkgConfig::UDG_zip PkgConfig::UDG_gmpxx)
find_package(Catch2 REQUIRED)
find_package(Threads REQUIRED)

if(TARGET Catch2::Catch2WithMain AND Catch2_VERSION VERSION_GREATER_EQUAL 3)
  set(catch_main Catch2::Catch2WithMain)
else()
  add_library(catch_main OBJECT support/catch_main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  udg_build_quickly(catch_main)
  set(catch_main catch_main)
endif()

# One program from all the files of a directory. It also sees the private headers in src/.
function(udg_test_directory name)
  file(GLOB sources CONFIGURE_DEPENDS "${name}/*.cpp")
  add_executable(${name}_tests ${sources})
  udg_own_target(${name}_tests)
  udg_build_quickly(${name}_tests)
  udg_compile_together(${name}_tests)
  target_include_directories(${name}_tests PRIVATE . ../src)
  target_compile_definitions(${name}_tests PRIVATE UDG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name}_tests PRIVATE ${catch_main} udg::io_dependencies ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

udg_test_directory(host udg::io)
udg_test_directory(kernels udg::run)
get_target_property(kernel_tests kernels_tests SOURCES)
udg_kernel_sources(${kernel_tests})
# Thrust 1.17 binds a reference to null to read an element. AddressSanitizer still sees real uses of null.
target_compile_options(kernels_tests PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-fno-sanitize=null>)
set(programs host_tests kernels_tests all_examples)

# Threads stand in for the warps of a GPU, on graphs too large for the sanitizers.
if(UDG_CHOSEN_BACKEND STREQUAL "OPENMP")
  udg_test_directory(cards udg::run)
  list(APPEND programs cards_tests)
  set_tests_properties(cards PROPERTIES COST 40)
endif()

# This program is serial and portable, whatever the backend. So it builds the kernels itself, and takes the rest
# from udg::compiled.
add_executable(reference_search reference/reference_search.cpp)
udg_own_target(reference_search)
target_link_libraries(reference_search PRIVATE udg::host udg_compiled)
target_compile_definitions(reference_search PRIVATE UDG_COMPILED UDG_PORTABLE THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP)
udg_build_quickly(reference_search)
target_include_directories(reference_search SYSTEM PRIVATE "${UDG_THRUST_INCLUDE_DIR}"
                           ${CMAKE_CUDA_TOOLKIT_INCLUDE_DIRECTORIES})

# Only Clang can build this; see docs/contributing.md.
add_executable(fuzz EXCLUDE_FROM_ALL fuzz/fuzz.cpp)
target_include_directories(fuzz PRIVATE . ../src)
target_link_libraries(fuzz PRIVATE udg::io udg::io_dependencies)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)

if(UDG_INTERPRET_CUDA)
  add_subdirectory(interpreter)
  set_tests_properties(kernels PROPERTIES LABELS interpreted COST 1000 TIMEOUT 14400)
endif()

if(TARGET udg_program)
  list(APPEND programs udg_program reference_search)
  # Debian's Python comes first, as it is the one that has Debian's NumPy and NetworkX.
  find_program(UDG_PYTHON python3 HINTS /usr/bin REQUIRED)
  file(GLOB scripts CONFIGURE_DEPENDS program/test_*.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    string(REPLACE test_ program_ name ${name})
    add_test(NAME ${name} COMMAND "${UDG_PYTHON}" -B -m pytest -q -rs -p no:cacheprovider "${script}")
    set_tests_properties(${name} PROPERTIES ENVIRONMENT
      "UDG=$<TARGET_FILE:udg_program>;UDG_REFERENCE=$<TARGET_FILE:reference_search>;UDG_MPI=$<TARGET_EXISTS:udg::mpi>;UDG_NATIVE=$<BOOL:${UDG_NATIVE}>")
  endforeach()
  # The longest go first, so that both cores stay busy to the end.
  set_tests_properties(program_search program_any_size program_long_runs PROPERTIES COST 30)
  set_tests_properties(program_shared_data PROPERTIES SKIP_REGULAR_EXPRESSION "shared folder is absent")
  set_tests_properties(program_mpi PROPERTIES SKIP_REGULAR_EXPRESSION "built without MPI" RUN_SERIAL ON)
endif()

add_custom_target(udg_test_programs DEPENDS ${programs})
