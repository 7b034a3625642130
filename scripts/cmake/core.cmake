# The core as a static library.

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/src/*.cpp)

# CMake's own unity files name their sources by absolute paths, which ccache cannot share between clones.
if(CIRCLET_UNITY)
  file(GLOB folders RELATIVE ${PROJECT_SOURCE_DIR}/core/src core/src/*)
  set(core_sources)
  foreach(folder ${folders})
    file(GLOB_RECURSE files RELATIVE ${PROJECT_SOURCE_DIR}/core/src core/src/${folder}/*.cpp)
    list(TRANSFORM files REPLACE ".+" "#include \"\\0\"\n")
    string(JOIN "" includes ${files})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/unity/${folder}.cpp CONTENT "${includes}")
    list(APPEND core_sources ${PROJECT_BINARY_DIR}/unity/${folder}.cpp)
  endforeach()
endif()

function(circlet_add_core target)
  add_library(${target} STATIC ${core_sources})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include> $<INSTALL_INTERFACE:include>
    PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:circlet_headers>)
endfunction()
