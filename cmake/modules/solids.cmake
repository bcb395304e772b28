# Open CASCADE's own CMake package needs all of its toolkits, the viewer's included, so those in use are sought here.
find_path(GRAPHMATCH_OCCT_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
find_path(GRAPHMATCH_ZIP_INCLUDE_DIR zip.h)
set(solids_libraries)
foreach(name IN ITEMS TKSTEP TKSTEPBase TKXSBase TKBO TKMesh TKTopAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel zip)
  find_library(GRAPHMATCH_${name}_LIBRARY ${name})
  list(APPEND solids_libraries ${GRAPHMATCH_${name}_LIBRARY})
endforeach()

if(GRAPHMATCH_OCCT_INCLUDE_DIR AND GRAPHMATCH_ZIP_INCLUDE_DIR AND NOT solids_libraries MATCHES NOTFOUND)
  graphmatch_add_module(solids ${solids_libraries})
  target_include_directories(graphmatch_solids SYSTEM PRIVATE ${GRAPHMATCH_OCCT_INCLUDE_DIR} ${GRAPHMATCH_ZIP_INCLUDE_DIR})
endif()
