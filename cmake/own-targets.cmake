# Settings for the program, the examples, the tests and the benchmarks. None reaches a consumer.

if(PROJECT_IS_TOP_LEVEL)
  # An imported target's headers count as system headers, which would hide our own warnings.
  set_target_properties(udg::host PROPERTIES SYSTEM OFF)
endif()

function(udg_own_target target)
  # Fused multiplications would make the shapes of large starts depend on the processor.
  set(flags -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor)
  set(cuda_flags -Werror=cross-execution-space-call)
  if(UDG_NATIVE)
    list(APPEND flags -march=native)
  endif()
  if(UDG_WERROR)
    list(APPEND flags -Werror)
    list(APPEND cuda_flags -Werror=all-warnings)
  endif()
  target_compile_options(${target} PRIVATE
    "$<$<COMPILE_LANGUAGE:CXX>:${flags}>" "$<$<COMPILE_LANGUAGE:CUDA>:${cuda_flags}>")
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

if(PROJECT_IS_TOP_LEVEL)
  foreach(library udg_compiled udg_io udg_run)
    if(TARGET ${library})
      udg_own_target(${library})
    endif()
  endforeach()
endif()

# For tests and examples, which take far longer to optimize than to run.
function(udg_build_quickly target)
  target_compile_options(${target} PRIVATE $<$<AND:$<CONFIG:Release>,$<COMPILE_LANGUAGE:CXX>>:-Og>)
  target_compile_definitions(${target} PRIVATE UDG_ONE_VECTOR_PATH)
endfunction()

# A test that passes if the program succeeds and prints the pattern. PASS_REGULAR_EXPRESSION alone ignores the exit status.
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
