# Run as a script, with SOURCE and OUTPUT set. Writes the definition of `solver_fingerprint`, by which
# a journal tells the runs of one solver from those of the next, between releases too. What only
# reads, prints or draws is left out, so that a change there costs nobody finished work.
file(GLOB_RECURSE files RELATIVE ${SOURCE} ${SOURCE}/host/*pp ${SOURCE}/cuda/*.cu ${SOURCE}/cuda/*.cuh
     ${SOURCE}/cmake/clp.cmake)
list(FILTER files EXCLUDE REGEX "^host/(cli|io|papers|report)/")
foreach(name IN LISTS files)
  file(SHA256 ${SOURCE}/${name} hash)
  string(APPEND hashes ${hash})
endforeach()
string(SHA256 hash "${hashes}")
file(WRITE ${OUTPUT} "#include \"support/fingerprint.hpp\"

std::string_view swarmtsp::solver_fingerprint() { return \"${hash}\"; }
")
