cmake_minimum_required(VERSION 3.25)
project(released_program LANGUAGES CXX)

find_package(graphmatch 0.1 REQUIRED)

file(STRINGS headers.txt headers)
list(TRANSFORM headers REPLACE ".+" "#include <graphmatch/\\0>\n")
file(WRITE ${PROJECT_BINARY_DIR}/headers.cpp ${headers})

add_executable(program program.cpp ${PROJECT_BINARY_DIR}/headers.cpp)
target_link_libraries(program PRIVATE graphmatch::graphmatch)
