# The engine, twice: with threads, and without for pages that are not cross-origin isolated.

file(GLOB binding_sources CONFIGURE_DEPENDS binding/*.cpp)
add_library(binding OBJECT ${binding_sources})
target_link_libraries(binding PUBLIC circlet)
target_compile_options(binding PRIVATE $<$<CONFIG:Release>:-Os>)

foreach(engine engine-threads engine-single)
  add_executable(${engine})
  target_link_libraries(${engine} PRIVATE binding)
  target_link_options(${engine} PRIVATE --bind -sMODULARIZE=1 -sEXPORT_ES6=1 -sDYNAMIC_EXECUTION=0
                      -sFILESYSTEM=0 ${circlet_module_link_options})
  circlet_mend_glue(${engine})
endforeach()

# A thread beyond the pool would wait for ever to start; the strict setting makes that an error.
target_link_options(engine-threads PRIVATE ${circlet_thread_link_options}
                    -sPTHREAD_POOL_SIZE=Module.poolSize -sPTHREAD_POOL_SIZE_STRICT=2)
add_custom_target(engines DEPENDS engine-threads engine-single)
