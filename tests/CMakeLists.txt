udg_require("The tests need pkg-config, nauty, nlohmann-json, libzip, zlib and GMP"
            udg::io udg::isomorphism PkgConfig::UDG_zip PkgConfig::UDG_gmpxx)
find_package(Catch2 REQUIRED)
find_package(Threads REQUIRED)

if(TARGET Catch2::Catch2WithMain AND Catch2_VERSION VERSION_GREATER_EQUAL 3)
  set(catch_main Catch2::Catch2WithMain)
else()
  add_library(catch_main OBJECT support/catch_main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  target_compile_options(catch_main PRIVATE -O0)
  set(catch_main catch_main)
endif()

# The files of a directory share their headers, so each directory is compiled as one file.
function(udg_test_directory name)
  file(GLOB sources CONFIGURE_DEPENDS "${name}/*.cpp")
  list(TRANSFORM sources REPLACE "^(.+)$" "#include \"\\1\"  // NOLINT(bugprone-suspicious-include)\n")
  list(JOIN sources "" text)
  file(CONFIGURE OUTPUT ${name}_tests.cpp CONTENT "${text}")
  add_executable(${name}_tests "${CMAKE_CURRENT_BINARY_DIR}/${name}_tests.cpp")
  udg_own_target(${name}_tests)
  target_include_directories(${name}_tests PRIVATE .)
  target_compile_definitions(${name}_tests PRIVATE UDG_ONE_VECTOR_PATH
                             UDG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(${name}_tests PRIVATE $<$<AND:$<CONFIG:Release>,$<COMPILE_LANGUAGE:CXX>>:-Og>)
  target_link_libraries(${name}_tests PRIVATE ${catch_main} udg::compiled ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

udg_test_directory(host udg::io udg::isomorphism ${udg_sanitized_files})
udg_test_directory(kernels udg::run ${udg_sanitized_files} $<TARGET_NAME_IF_EXISTS:udg_sanitized_kernels>)
udg_kernel_sources("${CMAKE_CURRENT_BINARY_DIR}/kernels_tests.cpp")
if(UDG_SANITIZE_TESTS)
  udg_sanitize(host_tests)
  udg_sanitize(kernels_tests)
  # Thrust 1.17 binds a reference to null to read an element. AddressSanitizer still sees real uses.
  target_compile_options(kernels_tests PRIVATE -fno-sanitize=null)
endif()
set(programs host_tests kernels_tests all_examples)

# Threads stand in for the warps of a GPU, on graphs too large for the sanitizers.
if(UDG_CHOSEN_BACKEND STREQUAL "OPENMP")
  udg_test_directory(cards udg::run)
  list(APPEND programs cards_tests)
  set_tests_properties(cards PROPERTIES COST 40)
endif()

# Serial and portable, whatever the backend. So it builds the kernels itself, and takes the rest from
# udg::compiled.
add_executable(reference_search reference/reference_search.cpp)
udg_own_target(reference_search)
target_link_libraries(reference_search PRIVATE udg::host udg_compiled)
target_compile_definitions(reference_search PRIVATE UDG_COMPILED UDG_PORTABLE THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP)
target_compile_options(reference_search PRIVATE $<$<CONFIG:Release>:-Og>)
target_include_directories(reference_search SYSTEM PRIVATE "${UDG_THRUST_INCLUDE_DIR}"
                           ${CMAKE_CUDA_TOOLKIT_INCLUDE_DIRECTORIES})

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
  if(TARGET udg_sanitized)
    list(APPEND programs udg_sanitized)
    set(sanitized files inputs misreadings reading_without_guessing long_runs lost_output)
    list(TRANSFORM sanitized REPLACE "(.+)" "${CMAKE_CURRENT_SOURCE_DIR}/program/test_\\1.py")
    add_test(NAME program_sanitized COMMAND "${UDG_PYTHON}" -B -m pytest -q -rs -p no:cacheprovider ${sanitized})
    # A status of its own keeps a report from passing for a failed check.
    set_tests_properties(program_sanitized PROPERTIES COST 60 ENVIRONMENT
      "UDG=$<TARGET_FILE:udg_sanitized>;UDG_SANITIZED=1;ASAN_OPTIONS=exitcode=99;UBSAN_OPTIONS=exitcode=99")
  endif()
  # The longest go first, so that both cores stay busy to the end.
  set_tests_properties(program_search program_any_size program_long_runs PROPERTIES COST 30)
  set_tests_properties(program_shared_data PROPERTIES SKIP_REGULAR_EXPRESSION "shared folder is absent")
  set_tests_properties(program_mpi PROPERTIES SKIP_REGULAR_EXPRESSION "built without MPI" RUN_SERIAL ON)
endif()

add_custom_target(udg_test_programs DEPENDS ${programs})
