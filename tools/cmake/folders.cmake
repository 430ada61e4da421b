# Gives TARGET every source file in the folders after it, so a new file needs no entry anywhere.
#
# Under CMAKE_UNITY_BUILD, which the presets set, each folder compiles as one unit. Most of a small
# file's time goes on the standard headers, so that is several times quicker to build and to lint.
# The price is that names private to a file must be distinct within its folder.
function(add_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    foreach(source IN LISTS sources)
      get_filename_component(parent ${source} DIRECTORY)
      get_filename_component(group ${parent} NAME)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endforeach()
endfunction()
