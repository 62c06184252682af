file(GLOB cuda_sources CONFIGURE_DEPENDS *.cu)
target_sources(swarmtsp PRIVATE ${cuda_sources})
set_target_properties(swarmtsp PROPERTIES CUDA_STANDARD 20 CUDA_STANDARD_REQUIRED ON)
target_link_libraries(swarmtsp PRIVATE CUDA::cudart)
