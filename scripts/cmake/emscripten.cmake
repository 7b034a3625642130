# Flags for every WebAssembly target, and all that depends on the version of Emscripten.

add_compile_options(-msimd128 -fexceptions)
add_link_options(-fexceptions -Wno-pthreads-mem-growth -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=4GB
                 -sINITIAL_MEMORY=64MB)
set(circlet_thread_link_options -pthread -sDEFAULT_PTHREAD_STACK_SIZE=4MB)
set(circlet_test_link_options ${circlet_thread_link_options} -O1 -sPROXY_TO_PTHREAD=1 -sEXIT_RUNTIME=1
                              -sNODERAWFS=1)

# The tests' glue is CommonJS, but Node would go by this project's own package.json.
file(WRITE ${PROJECT_BINARY_DIR}/package.json "{\"type\": \"commonjs\"}\n")

if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
  add_link_options(-sTOTAL_STACK=4MB)
  # The glue ends the host process on errors that are not its own.
  set(circlet_module_link_options -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0)
  # The ES module glue expects CommonJS names under Node.
  list(APPEND circlet_module_link_options --pre-js=${CMAKE_CURRENT_LIST_DIR}/commonjs-names.js)
  # The glue calls fetch on a file path where Node has it, and the default passes a flag that Node has lost.
  set(CMAKE_CROSSCOMPILING_EMULATOR node --no-experimental-fetch)
  set(circlet_old_glue ON)
else()
  add_link_options(-sSTACK_SIZE=4MB)
endif()

# Mends the glue of `target` after it is linked.
function(circlet_mend_glue target)
  if(circlet_old_glue)
    add_custom_command(TARGET ${target} POST_BUILD VERBATIM
      COMMAND ${CMAKE_COMMAND} -DGLUE=$<TARGET_FILE:${target}> -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/mend-glue.cmake)
  endif()
endfunction()
