# Each example must print the result that its opening comment promises.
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

add_custom_target(all_examples)
while(promises)
  list(POP_FRONT promises example promise)
  add_executable(${example} ${example}.cpp)
  udg_kernel_sources(${example}.cpp)
  udg_own_target(${example})
  udg_build_quickly(${example})
  target_link_libraries(${example} PRIVATE udg::run)
  udg_add_output_test(example_${example} "${promise}" ${example})
  add_dependencies(all_examples ${example})
endwhile()
