# udg::compiled. It is installed as these sources, and so built with its user's compiler and backend.

add_library(udg_compiled STATIC EXCLUDE_FROM_ALL host.cpp kernels.cpp)
udg_kernel_sources(kernels.cpp)
if(UDG_CHOSEN_BACKEND STREQUAL "CUDA" AND NOT UDG_HOST_BACKEND STREQUAL "CUDA")
  # For the user's files that nvcc is not given.
  configure_file(kernels.cpp host_kernels.cpp COPYONLY)
  target_sources(udg_compiled PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/host_kernels.cpp")
elseif(UDG_CHOSEN_BACKEND STREQUAL "CUDA")
  # The recount and the shapes of large starts are work for the host's threads.
  find_package(OpenMP QUIET COMPONENTS CXX)
  target_link_libraries(udg_compiled PRIVATE $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
endif()
target_link_libraries(udg_compiled PRIVATE udg::udg)
target_compile_definitions(udg_compiled PRIVATE UDG_COMPILED)
target_compile_options(udg_compiled PRIVATE
  "$<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang>:-ffp-contract=off;-fno-semantic-interposition>"
  # A project that names no build type still gets a fast search.
  "$<$<CONFIG:>:-O3>")
set_target_properties(udg_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)

udg_add_interface(compiled udg_compiled udg::udg)
target_compile_definitions(udg::compiled INTERFACE UDG_COMPILED)
