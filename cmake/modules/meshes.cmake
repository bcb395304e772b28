# OBJ, STL, OFF and PLY files, through the Open Asset Import Library.
find_path(GRAPHMATCH_ASSIMP_INCLUDE_DIR assimp/Importer.hpp)
find_library(GRAPHMATCH_ASSIMP_LIBRARY assimp)
if(GRAPHMATCH_ASSIMP_INCLUDE_DIR AND GRAPHMATCH_ASSIMP_LIBRARY)
  graphmatch_add_module(meshes ${GRAPHMATCH_ASSIMP_LIBRARY})
  target_include_directories(graphmatch_meshes SYSTEM PRIVATE ${GRAPHMATCH_ASSIMP_INCLUDE_DIR})
endif()
