# Settings for the program, the examples, the tests and the benchmarks. None reaches a consumer.

if(PROJECT_IS_TOP_LEVEL)
  # An imported target's headers count as system headers, which would hide our own warnings.
  set_target_properties(udg::host PROPERTIES SYSTEM OFF)
endif()

function(udg_own_target target)
  set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor $<$<BOOL:${UDG_WERROR}>:-Werror>)
  set(cuda_warnings -Werror=cross-execution-space-call $<$<BOOL:${UDG_WERROR}>:-Werror=all-warnings>)
  # Fused multiplications would make the shapes of large starts depend on the processor.
  target_compile_options(${target} PRIVATE
    "$<$<COMPILE_LANGUAGE:CXX>:${warnings};-ffp-contract=off;$<$<BOOL:${UDG_NATIVE}>:-march=native>>"
    "$<$<COMPILE_LANGUAGE:CUDA>:${cuda_warnings}>")
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

function(udg_sanitize target)
  target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(${target} PRIVATE -fsanitize=address,undefined)
endfunction()

function(udg_require_optional_targets)
  if(NOT TARGET udg::io OR NOT TARGET udg::isomorphism)
    message(FATAL_ERROR "The program and the tests need pkg-config, nauty, nlohmann-json, libzip, "
                        "zlib and GMP. For the library alone, pass -DUDG_BUILD_PROGRAM=OFF.")
  endif()
endfunction()
