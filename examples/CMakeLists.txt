# Each must print the result that its opening comment promises.
set(promises
  1_first_search "u\\(16\\) >= 41"
  2_custom_driver "n = 9: 18 edges"
  3_custom_operation "19 points, 42 edges"
  4_custom_lattice "12 unit vectors.*32 edges"
  5_custom_strategy "u\\(9\\) >= 18"
  6_backtracking "u\\(21\\) >= 57"
  7_annealing_and_beams "u\\(30\\) >= 93"
  8_finding_27 "81 edges.*a slack of 5 is"
  9_score_and_canonizer "n = 14: 4 and 3"
  10_custom_constraint "200 points, (55[2-9]|5[6-9].) edges, largest degree 6"
  11_whole_job "no degree above 5.* 30 +7[0-5] .*Results are in results/degree-5"
  12_proof "n = 17: at most 43 edges, and 7 graphs have them"
  13_independence "n = 7: 2 .*n = 13: 4 .*n = 20: 6 ")

function(udg_example name source)
  add_executable(${name} ${ARGN} ${source})
  udg_kernel_sources(${source})
  udg_own_target(${name})
  target_link_libraries(${name} PRIVATE udg::compiled udg::run)
endfunction()

# Each example is a target of its own. The tests build them as one file, in a third of the time.
set(includes "")
set(calls "")
while(promises)
  list(POP_FRONT promises example promise)
  udg_example(${example} ${example}.cpp EXCLUDE_FROM_ALL)
  # Only the real main may leave out its return, so the others become void.
  string(APPEND includes "#define main unused_${example} = 0; void run_${example}\n#include \"${CMAKE_CURRENT_SOURCE_DIR}/${example}.cpp\"\n#undef main\n")
  string(APPEND calls "  if (name == \"${example}\") run_${example}();\n")
  udg_add_output_test(example_${example} "${promise}" all_examples ${example})
endwhile()
set(joined "${CMAKE_CURRENT_BINARY_DIR}/all_examples.cpp")
file(CONFIGURE OUTPUT "${joined}" @ONLY CONTENT
  "${includes}\nint main(int, char** words) {\n  const std::string name = words[1];\n${calls}}\n")
udg_example(all_examples "${joined}")
# They run for a moment, so a quick build matters more than speed.
target_compile_options(all_examples PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-O0>)
target_compile_definitions(all_examples PRIVATE UDG_ONE_VECTOR_PATH)
