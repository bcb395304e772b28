# SMILES, SMARTS, perception and pictures of molecules, through RDKit. Debian ships no CMake package for it.
block()
  find_path(GRAPHMATCH_RDKIT_INCLUDE_DIR GraphMol/ROMol.h PATH_SUFFIXES rdkit)
  set(libraries)
  foreach(name IN ITEMS MolDraw2D FileParsers SmilesParse GraphMol RDGeometryLib RDGeneral)
    find_library(GRAPHMATCH_RDKit${name}_LIBRARY RDKit${name})
    list(APPEND libraries ${GRAPHMATCH_RDKit${name}_LIBRARY})
  endforeach()

  if(GRAPHMATCH_RDKIT_INCLUDE_DIR AND NOT libraries MATCHES NOTFOUND)
    graphmatch_add_module(molecules ${libraries})
    graphmatch_add_module_library(molecules molecules_depiction applications/molecules/depiction/module ${libraries})
    add_dependencies(graphmatch_molecules graphmatch_molecules_depiction)
    foreach(target IN ITEMS graphmatch_molecules graphmatch_molecules_depiction)
      target_include_directories(${target} SYSTEM PRIVATE ${GRAPHMATCH_RDKIT_INCLUDE_DIR})
      # RDKit's classes change size with its settings, which its headers do not include themselves.
      target_compile_options(${target} PRIVATE "SHELL:-include RDGeneral/RDConfig.h")
      # They use only our plain types. Our libraries would bring theirs along, to be loaded at each run.
      set_property(TARGET ${target} PROPERTY LINK_LIBRARIES ${libraries})
      target_include_directories(${target} PRIVATE ${graphmatch_include_dir})
    endforeach()
  endif()
endblock()
