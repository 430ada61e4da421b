# Finds nauty, and makes the target `nauty`, which brings no code under the GPL with it.
#
# Debian's shared nauty loads Cliquer, which is GPL, for functions that we never call. A program
# takes the static library instead. That is not position-independent, so a shared object gets a copy
# of the shared one, in which stubs stand in for Cliquer. `install_nauty` puts it in place.

# Some systems have nauty.pc, some libnauty.pc and some neither. A T marks the thread-safe build,
# where the plain one is not.
pkg_search_module(nauty_pc QUIET libnauty nauty)
find_path(NAUTY_INCLUDE_DIR nausparse.h HINTS ${nauty_pc_INCLUDE_DIRS} PATH_SUFFIXES nauty REQUIRED)
find_path(NAUTY_CONFIG_DIR nauty.h HINTS ${NAUTY_INCLUDE_DIR} ${nauty_pc_INCLUDE_DIRS}
  PATH_SUFFIXES nauty REQUIRED)
find_library(NAUTY_LIBRARY NAMES nautyT nauty NAMES_PER_DIR HINTS ${nauty_pc_LIBRARY_DIRS} REQUIRED)

add_library(nauty INTERFACE IMPORTED)
target_include_directories(nauty INTERFACE ${NAUTY_INCLUDE_DIR} ${NAUTY_CONFIG_DIR})
if(NAUTY_LIBRARY MATCHES "nautyT[^/]*$")
  target_compile_definitions(nauty INTERFACE USE_TLS)
endif()

execute_process(COMMAND ${CMAKE_NM} --dynamic --undefined-only ${NAUTY_LIBRARY}
  OUTPUT_VARIABLE nauty_needs ERROR_QUIET)
find_program(PATCHELF patchelf)
set(nauty_copy ${PROJECT_BINARY_DIR}/nauty/libcnrg-nauty.so)

if(NOT nauty_needs MATCHES "clique_unweighted_find_single(@+([A-Z_0-9]+))?")
  target_link_libraries(nauty INTERFACE ${NAUTY_LIBRARY})
elseif(NOT PATCHELF)
  message(WARNING "Without patchelf this build loads Cliquer, which is GPL, through nauty.")
  target_link_libraries(nauty INTERFACE ${NAUTY_LIBRARY})
else()
  file(CONFIGURE OUTPUT nauty/stubs.map CONTENT "${CMAKE_MATCH_2} { global: *; };\n")
  add_library(nauty_stubs SHARED ${PROJECT_SOURCE_DIR}/tools/packaging/no_cliquer.cpp)
  target_link_options(nauty_stubs PRIVATE LINKER:--version-script=${PROJECT_BINARY_DIR}/nauty/stubs.map)
  set_target_properties(nauty_stubs PROPERTIES OUTPUT_NAME cnrg-nauty-stubs UNITY_BUILD OFF
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/nauty)
  # One change at a time, as patchelf 0.14 mixes up several.
  add_custom_command(OUTPUT ${nauty_copy} DEPENDS ${NAUTY_LIBRARY} nauty_stubs VERBATIM
    COMMAND ${PATCHELF} --set-soname libcnrg-nauty.so --output ${nauty_copy} ${NAUTY_LIBRARY}
    COMMAND ${PATCHELF} --replace-needed libcliquer.so.1 libcnrg-nauty-stubs.so ${nauty_copy}
    COMMAND ${PATCHELF} --set-rpath $ORIGIN ${nauty_copy})
  add_custom_target(nauty_copy DEPENDS ${nauty_copy})
  add_dependencies(nauty nauty_copy)

  string(REGEX REPLACE "\\.so$" ".a" nauty_static ${NAUTY_LIBRARY})
  if(NOT EXISTS ${nauty_static})
    set(nauty_static ${NAUTY_LIBRARY})
    message(WARNING "Without a static nauty the program loads Cliquer, which is GPL.")
  endif()
  target_link_libraries(nauty INTERFACE
    $<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${nauty_static},${nauty_copy}>)
endif()

# Installs the copy, if there is one, in FOLDER under the DESTINATION of the shared object TARGET.
# More arguments go to `install`.
function(install_nauty target destination folder)
  if(TARGET nauty_copy)
    install(FILES ${nauty_copy} $<TARGET_FILE:nauty_stubs> DESTINATION ${destination}/${folder} ${ARGN})
    set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH $ORIGIN/${folder})
  endif()
endfunction()
