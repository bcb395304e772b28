cmake_minimum_required(VERSION 3.25)
project(graphmatch_examples LANGUAGES CXX)

if(NOT TARGET graphmatch::graphmatch)
  find_package(graphmatch REQUIRED)
endif()

foreach(name IN ITEMS first_match placement custom_brancher cheapest_repair filters own_strategy)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE graphmatch::graphmatch)
endforeach()
