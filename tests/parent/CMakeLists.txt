# A project that defines these targets after it has added udg, as fetching their libraries would.
cmake_minimum_required(VERSION 3.25)
project(parent LANGUAGES CXX)

add_subdirectory(../.. udg)

foreach(library fmt nlohmann_json)
  add_library(${library} INTERFACE)
  add_library(${library}::${library} ALIAS ${library})
endforeach()

add_executable(child ../../examples/consumer/consumer.cpp)
target_link_libraries(child PRIVATE udg::io nlohmann_json::nlohmann_json)
