set(examples 1_first_search 2_custom_driver 3_custom_operation 4_custom_lattice 5_custom_strategy
             6_backtracking 7_annealing_and_beams 8_finding_27 9_score_and_canonizer)
foreach(example IN LISTS examples)
  add_executable(${example} ${example}.cpp)
  udg_kernel_sources(${example}.cpp)
  udg_own_target(${example})
  target_link_libraries(${example} PRIVATE udg::udg)
  # They run for a moment, so a quick build matters more than speed.
  target_compile_options(${example} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-O0>)
  add_test(NAME example_${example} COMMAND ${example})
endforeach()
set(udg_examples ${examples} PARENT_SCOPE)

# Each must print the result that its opening comment promises.
set_tests_properties(example_1_first_search PROPERTIES PASS_REGULAR_EXPRESSION "u\\(16\\) >= 41")
set_tests_properties(example_2_custom_driver PROPERTIES PASS_REGULAR_EXPRESSION "n = 9: 18 edges")
set_tests_properties(example_3_custom_operation PROPERTIES PASS_REGULAR_EXPRESSION "19 points, 42 edges")
set_tests_properties(example_4_custom_lattice PROPERTIES PASS_REGULAR_EXPRESSION "12 unit vectors.*32 edges")
set_tests_properties(example_5_custom_strategy PROPERTIES PASS_REGULAR_EXPRESSION "u\\(9\\) >= 18")
set_tests_properties(example_6_backtracking PROPERTIES PASS_REGULAR_EXPRESSION "u\\(21\\) >= 57")
set_tests_properties(example_7_annealing_and_beams PROPERTIES PASS_REGULAR_EXPRESSION "u\\(30\\) >= 93")
set_tests_properties(example_8_finding_27 PROPERTIES PASS_REGULAR_EXPRESSION "81 edges.*a slack of 5 is")
set_tests_properties(example_9_score_and_canonizer PROPERTIES PASS_REGULAR_EXPRESSION "n = 14: 4 and 3")
