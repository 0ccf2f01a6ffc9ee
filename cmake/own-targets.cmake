# Settings for the program, the examples, the tests and the benchmarks. None reaches a consumer.

if(PROJECT_IS_TOP_LEVEL)
  # An imported target's headers count as system headers, which would hide our own warnings.
  set_target_properties(udg::host PROPERTIES SYSTEM OFF)
endif()

function(udg_own_target target)
  # Fused multiplications would make the shapes of large starts depend on the processor.
  set(flags -ffp-contract=off $<$<BOOL:${UDG_NATIVE}>:-march=native>)
  set(cuda_flags -Werror=cross-execution-space-call)
  # Looking for warnings takes a twentieth of a build.
  if(UDG_WERROR)
    list(APPEND flags -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Werror)
    list(APPEND cuda_flags -Werror=all-warnings)
  endif()
  # So does collecting GCC's garbage, which saves about 500 MB for each file.
  cmake_host_system_information(RESULT megabytes QUERY TOTAL_PHYSICAL_MEMORY)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND megabytes GREATER 12000)
    list(APPEND flags --param=ggc-min-heapsize=1000000)
  endif()
  target_compile_options(${target} PRIVATE
    "$<$<COMPILE_LANGUAGE:CXX>:${flags}>" "$<$<COMPILE_LANGUAGE:CUDA>:${cuda_flags}>")
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

if(PROJECT_IS_TOP_LEVEL)
  foreach(library udg_compiled udg_compiled_io udg_compiled_run)
    if(TARGET ${library})
      udg_own_target(${library})
    endif()
  endforeach()
endif()

function(udg_sanitize target)
  target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(${target} PRIVATE -fsanitize=address,undefined)
endfunction()

# A program that links one of these takes it instead of the same part of a compiled form.
if(UDG_SANITIZE_TESTS)
  foreach(part host kernels run)
    add_library(udg_sanitized_${part} OBJECT EXCLUDE_FROM_ALL src/${part}.cpp)
    target_link_libraries(udg_sanitized_${part} PRIVATE udg::compiled udg::run)
    target_compile_options(udg_sanitized_${part} PRIVATE -Og)
    target_compile_definitions(udg_sanitized_${part} PRIVATE UDG_ONE_VECTOR_PATH)
    udg_sanitize(udg_sanitized_${part})
  endforeach()
  set(udg_sanitized_files udg_sanitized_host udg_sanitized_run)
endif()

# PASS_REGULAR_EXPRESSION alone ignores the exit status.
function(udg_add_output_test name pattern target)
  add_test(NAME ${name} COMMAND sh -c "\"$@\" || echo \"failed with status $?\"" sh $<TARGET_FILE:${target}> ${ARGN})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${pattern}"
                       FAIL_REGULAR_EXPRESSION "failed with status")
endfunction()

function(udg_require what)
  foreach(target IN LISTS ARGN)
    if(NOT TARGET ${target})
      message(FATAL_ERROR "${what}. For the library alone, pass -DUDG_BUILD_PROGRAM=OFF.")
    endif()
  endforeach()
endfunction()
