# nvcc spends ten seconds on the headers of each file, so files are compiled in four groups.
function(compile_together name)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"${CMAKE_CURRENT_SOURCE_DIR}/\\0.cu\"\n")
  list(JOIN ARGN "" includes)
  file(CONFIGURE OUTPUT ${name}.cu CONTENT "${includes}")
  target_sources(swarmtsp PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.cu)
endfunction()

compile_together(runtime convoy device memory problem ranking replays stream survey swarm)
compile_together(ants colony construct local_search)
compile_together(teams bees scouts)
compile_together(more_teams tours trail_steps)
set_target_properties(swarmtsp PROPERTIES CUDA_STANDARD 20 CUDA_STANDARD_REQUIRED ON)
target_link_libraries(swarmtsp PRIVATE CUDA::cudart)
