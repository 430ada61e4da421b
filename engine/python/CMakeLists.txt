# The Python package, whole in python/cnrg of the build folder.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

Python_add_library(cnrg_python MODULE WITH_SOABI)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(cnrg_python PRIVATE ${sources})
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP python)
target_link_libraries(cnrg_python PRIVATE cnrg_engine pybind11::headers)
target_compile_options(cnrg_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_options(cnrg_python PRIVATE
  $<$<PLATFORM_ID:Linux>:LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map>)
set(package ${PROJECT_BINARY_DIR}/python/cnrg)
set_target_properties(cnrg_python PROPERTIES OUTPUT_NAME _engine LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden UNITY_BUILD_MODE GROUP)

file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/cnrg cnrg/*.py cnrg/*.pyi cnrg/py.typed)
foreach(name IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/cnrg/${name} ${package}/${name} SYMBOLIC)
endforeach()

# For setup.py, which adds the Python files.
install(TARGETS cnrg_python DESTINATION cnrg COMPONENT python EXCLUDE_FROM_ALL)
install_nauty(cnrg_python cnrg libs COMPONENT python EXCLUDE_FROM_ALL)
