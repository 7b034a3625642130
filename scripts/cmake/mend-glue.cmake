# Old glue counts references to an exception at a signed address, which fails above 2 GB.
file(READ ${GLUE} text)
string(REPLACE "this.ptr+0>>2," "this.ptr+0>>>2," text "${text}")
file(WRITE ${GLUE} "${text}")
