# The tests that run under the interpreter. `./run cuda` adds the kernel tests to these quick ones.

udg_own_target(udg_interpreter)

function(udg_interpreted_program name source)
  add_executable(${name} ${source})
  udg_kernel_sources(${source})
  udg_own_target(${name})
  target_link_libraries(${name} PRIVATE udg::host ${ARGN})
endfunction()

function(udg_interpreted_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS "interpreted;quick")
endfunction()

udg_interpreted_program(planted controls/planted.cpp)
udg_interpreted_program(thrust_calls controls/thrust_calls.cpp)
udg_interpreted_program(runtime_errors controls/runtime_errors.cpp udg::compiled)
udg_interpreted_program(device_search ../reference/reference_search.cpp udg::compiled)
udg_interpreted_program(instructions "${PROJECT_SOURCE_DIR}/benchmarks/cuda/instructions.cpp" udg::compiled)
add_custom_target(udg_quick_cuda_tests DEPENDS planted thrust_calls runtime_errors device_search reference_search)
add_custom_target(udg_cuda_tests DEPENDS udg_quick_cuda_tests kernels_tests instructions)

udg_interpreted_test(thrust_calls thrust_calls)
udg_interpreted_test(planted_nothing planted nothing)

function(udg_planted_fault name report)
  udg_interpreted_test(planted_${name} sh -c "\"$0\" ${name} || echo \"status $?\"" $<TARGET_FILE:planted>)
  set_tests_properties(planted_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${report}.*status 86")
endfunction()

udg_planted_fault(global_overrun "FAULT global access out of bounds")
udg_planted_fault(host_pointer "FAULT access to what is not device memory")
udg_planted_fault(misaligned "FAULT misaligned access")
udg_planted_fault(lane_race "FINDING race: read after write between lanes of a warp")
udg_planted_fault(warp_race "FINDING race: [a-z ]+ between warps of a block")
udg_planted_fault(block_race "FINDING race: [a-z ]+ between blocks")
udg_planted_fault(unwritten_shared "FINDING read of shared memory never written")
udg_planted_fault(divergent_barrier "FAULT lanes wait at different")
udg_planted_fault(shared_overrun "FAULT shared access out of bounds")
udg_planted_fault(host_access "FAULT the host touched device memory")
udg_planted_fault(too_much_shared "FAULT too much shared memory")

udg_interpreted_test(runtime_errors runtime_errors)

# Among its small cases, every strategy is compared with the serial backend.
find_program(UDG_PYTHON python3 HINTS /usr/bin REQUIRED)
udg_interpreted_test(run_gpu "${PROJECT_SOURCE_DIR}/run" gpu --interpreted --time 7200
  --out "${CMAKE_CURRENT_BINARY_DIR}/gpu" --programs $<TARGET_FILE:device_search> $<TARGET_FILE:reference_search>)
set_tests_properties(run_gpu PROPERTIES TIMEOUT 7300 COST 100)

if(TARGET udg_program)
  add_dependencies(udg_quick_cuda_tests udg_program)
  udg_interpreted_test(both_devices "${UDG_PYTHON}" -B -m pytest -q -p no:cacheprovider
                       "${CMAKE_CURRENT_SOURCE_DIR}/test_both_devices.py")
  set_tests_properties(both_devices PROPERTIES ENVIRONMENT UDG=$<TARGET_FILE:udg_program>)
endif()
