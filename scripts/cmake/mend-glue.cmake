file(READ ${GLUE} text)
# Old glue counts references to an exception at a signed address, which fails above 2 GB.
string(REPLACE "this.ptr+0>>2," "this.ptr+0>>>2," text "${text}")
# Vite's development server adds an import statement to the script that threads start from.
string(REPLACE "new Worker(pthreadMainJs)" "new Worker(pthreadMainJs,{type:\"module\"})" text "${text}")
file(WRITE ${GLUE} "${text}")
