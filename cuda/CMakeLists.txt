# nvcc spends ten seconds on the headers of each file, so files are compiled in five groups.
function(compile_together name)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"${CMAKE_CURRENT_SOURCE_DIR}/\\0.cu\"\n")
  list(JOIN ARGN "" includes)
  file(CONFIGURE OUTPUT ${name}.cu CONTENT "${includes}")
  target_sources(swarmtsp PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.cu)
endfunction()

compile_together(runtime device devices errors executor graph_cache memory problem ranking run_batch
                 self_test stream swarm)
compile_together(ants colony construct local_search)
compile_together(default_solver eax)
compile_together(teams bees k_opt)
compile_together(more_teams pheromone_steps tours)
set_target_properties(swarmtsp PROPERTIES CUDA_STANDARD 20 CUDA_STANDARD_REQUIRED ON)
target_compile_options(swarmtsp PRIVATE $<$<COMPILE_LANGUAGE:CUDA>:-Xfatbin=-compress-all>)

# Installed, it links the copy of the runtime that comes with it, so its users need no toolkit. Each
# is linked by its file: the target would change the flags of all host code.
if(SKBUILD)
  # A shared one could be taken for PyTorch's own, and NVIDIA's licence does not let us rename it.
  target_link_libraries(swarmtsp PRIVATE ${CUDA_cudart_static_LIBRARY} rt)
else()
  file(REAL_PATH ${CUDA_cudart_LIBRARY} cuda_runtime)
  set(cuda_runtime_name libcudart.so.${CUDAToolkit_VERSION_MAJOR})
  target_link_libraries(swarmtsp PRIVATE $<BUILD_INTERFACE:${cuda_runtime}>
    $<INSTALL_INTERFACE:$<INSTALL_PREFIX>/${private_libraries}/${cuda_runtime_name}>)
  if(SWARMTSP_INSTALL)
    install(FILES ${cuda_runtime} DESTINATION ${private_libraries} RENAME ${cuda_runtime_name}
            COMPONENT command)
  endif()
endif()

# Machine code for more cards, or the driver would compile the PTX at a first run. That for later
# ones comes from the same PTX, in half the time that listing them as architectures would take.
set(architectures ${CMAKE_CUDA_ARCHITECTURES})
if(CMAKE_CUDA_ARCHITECTURES STREQUAL "75-real;80")
  if(CMAKE_CUDA_COMPILER_VERSION VERSION_LESS 13)
    set(architectures 70-real 80) # the V100's code runs on 7.5 too
    set_target_properties(swarmtsp PROPERTIES CUDA_ARCHITECTURES "${architectures}")
  endif()
  set(later_cards 90)
  if(CMAKE_CUDA_COMPILER_VERSION VERSION_GREATER_EQUAL 12.8)
    list(APPEND later_cards 100 120)
  endif()
  list(APPEND architectures ${later_cards})
  list(TRANSFORM later_cards PREPEND "--generate-code=arch=compute_80,code=sm_")
  target_compile_options(swarmtsp PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:${later_cards}>")
endif()
list(JOIN architectures " " architectures)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/host/generated/cuda_config.hpp
     CONTENT "#define SWARMTSP_CUDA_ARCHITECTURES \"@architectures@\"\n")
