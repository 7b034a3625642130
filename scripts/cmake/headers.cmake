# Header-only dependencies. Their own CMake targets would put all of /usr/include on the path of a
# WebAssembly build, so each folder is copied into the build tree instead.

add_library(circlet_headers INTERFACE)
target_include_directories(circlet_headers SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/include)
# fmt would otherwise pull the locale machinery into the WebAssembly.
target_compile_definitions(circlet_headers INTERFACE "FMT_STATIC_THOUSANDS_SEPARATOR=','")

function(circlet_find_headers folder header)
  find_path(${folder}_INCLUDE_DIR ${folder}/${header} REQUIRED NO_CMAKE_FIND_ROOT_PATH
            PATHS /usr/include /usr/local/include /opt/homebrew/include)
  file(COPY ${${folder}_INCLUDE_DIR}/${folder}/ DESTINATION ${PROJECT_BINARY_DIR}/include/${folder})
endfunction()
