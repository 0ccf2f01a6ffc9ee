# Writes the source file OUTPUT, which defines built_commit(). The build runs this script.

set(commit unknown)
# An installed copy of these sources may lie inside someone else's checkout.
if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/../.git")
  execute_process(COMMAND git describe --always --dirty --abbrev=40 --exclude=*
                  WORKING_DIRECTORY "${CMAKE_CURRENT_LIST_DIR}" RESULT_VARIABLE failed
                  OUTPUT_VARIABLE described OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(commit ${described})
  endif()
endif()
file(WRITE "${OUTPUT}" "#include \"run/commit.hpp\"
std::string_view udg::detail::built_commit() { return \"${commit}\"; }
")
