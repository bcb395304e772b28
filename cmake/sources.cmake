# The library's folders, each of which may include only those before it.
set(graphmatch_solver_layers support instances propagators heuristics model search)
set(graphmatch_layers ${graphmatch_solver_layers} applications retrieval bench)

# Links make <graphmatch/folder/...> work in the build tree as it does once installed.
set(graphmatch_include_dir ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${graphmatch_include_dir}/graphmatch)
foreach(folder IN LISTS graphmatch_layers ITEMS cli python minizinc tests)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${graphmatch_include_dir}/graphmatch/${folder} SYMBOLIC)
endforeach()

# Adds the .cpp files below the given folders to a target, but for those of optional modules further down.
function(graphmatch_add_sources target)
  foreach(folder IN LISTS ARGN)
    set(root ${PROJECT_SOURCE_DIR}/${folder})
    file(GLOB_RECURSE sources RELATIVE ${root} CONFIGURE_DEPENDS ${root}/*.cpp)
    list(FILTER sources EXCLUDE REGEX /module/)
    list(TRANSFORM sources PREPEND ${root}/)
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

# Writes a header with a line MACRO("name", NAME_SUFFIX) for each file NAME.cpp. In the name, the separator stands for _.
function(graphmatch_list_files header pattern macro suffix separator)
  file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${pattern})
  set(names)
  foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    list(APPEND names ${name})
  endforeach()
  list(SORT names)
  set(lines)
  foreach(name IN LISTS names)
    string(REPLACE _ "${separator}" words ${name})
    string(APPEND lines "${macro}(\"${words}\", ${name}_${suffix})\n")
  endforeach()
  file(CONFIGURE OUTPUT ${graphmatch_include_dir}/graphmatch/${header} CONTENT "${lines}")
endfunction()

# Parses the standard library, and the given headers, once for all files of a target.
function(graphmatch_precompile target)
  if(GRAPHMATCH_PRECOMPILE)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <cmath> <functional> <map> <memory> <mutex>
      <numeric> <optional> <set> <span> <string> <unordered_map> <vector> ${ARGN})
  endif()
endfunction()

# The compiler settings that all of our own targets share.
function(graphmatch_set_flags target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # GCC 12 raises the five warnings that are switched off on correct code inside libstdc++.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-sign-compare -Wno-missing-field-initializers
    -ffunction-sections -ffp-contract=off
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-stringop-overflow -Wno-array-bounds -Wno-maybe-uninitialized
      -Wno-subobject-linkage>
    $<$<BOOL:${GRAPHMATCH_WERROR}>:-Werror>)
  if(GRAPHMATCH_SANITIZE)
    # Gecode's headers step a pointer below an empty array of subscriptions, and never follow it.
    target_compile_options(${target} PRIVATE -fsanitize=${GRAPHMATCH_SANITIZE} -fno-sanitize=pointer-overflow
      -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=${GRAPHMATCH_SANITIZE})
  endif()
endfunction()
