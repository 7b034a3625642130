# Flags for every WebAssembly target, and those that depend on the version of Emscripten.
# scripts/lib/glue.js evens out what still differs in the engines' JavaScript.

add_compile_options(-msimd128 -fexceptions)
add_link_options(-fexceptions -Wno-pthreads-mem-growth -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=4GB
                 -sINITIAL_MEMORY=64MB)
# A browser optimises a function whole, and only from its next call on. So a loop that is merged into its one caller
# waits longer for that, or for ever.
add_link_options(-sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=19)
set(circlet_thread_link_options -pthread -sDEFAULT_PTHREAD_STACK_SIZE=4MB)
set(circlet_test_link_options ${circlet_thread_link_options} -O1 -sPROXY_TO_PTHREAD=1 -sEXIT_RUNTIME=1
                              -sNODERAWFS=1)

# The tests' glue is CommonJS, but Node would go by this project's own package.json.
file(WRITE ${PROJECT_BINARY_DIR}/package.json "{\"type\": \"commonjs\"}\n")
# The default passes flags that Node has lost.
set(CMAKE_CROSSCOMPILING_EMULATOR node)

if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
  add_link_options(-sTOTAL_STACK=4MB)
else()
  add_link_options(-sSTACK_SIZE=4MB)
endif()

if(EMSCRIPTEN_VERSION VERSION_LESS 4)
  # The glue may end the host process on errors that are not its own.
  set(circlet_module_link_options -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0)
  list(APPEND circlet_test_link_options --pre-js=${CMAKE_CURRENT_LIST_DIR}/without-fetch.js)
else()
  # What wasm/src/native/load.ts gives the glue. From 6.0.2 on, some of it is ignored unless it is listed.
  set(circlet_module_link_options -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile,mainScriptUrlOrBlob,wasmMemory)
endif()
