# Gives TARGET every source file in the folders after it, so a new file needs no entry anywhere.
#
# Under CMAKE_UNITY_BUILD, which the presets set, each folder compiles as one unit, with those below
# it. Most of a small file's time goes on the standard headers, so that is several times quicker to
# build and to lint. The price is that names private to a file must be distinct within its unit.
# A folder that is listed as well as its parent, and later, is a unit of its own.
function(add_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    string(REPLACE / _ group ${folder})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
