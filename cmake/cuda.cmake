# Sets SWARMTSP_HAS_CUDA, and says why not if it is off.
set(SWARMTSP_HAS_CUDA OFF)
set(no_cuda_reason "SWARMTSP_CUDA is off")

if(SWARMTSP_CUDA)
  # NVIDIA's installers do not put nvcc on PATH.
  if(NOT CMAKE_CUDA_COMPILER AND NOT DEFINED ENV{CUDACXX})
    file(GLOB toolkits /usr/local/cuda-* /opt/nvidia/hpc_sdk/*/*/cuda/*)
    list(SORT toolkits COMPARE NATURAL ORDER DESCENDING)
    find_program(nvcc nvcc NO_CACHE PATH_SUFFIXES bin
      HINTS ${CUDAToolkit_ROOT} ENV CUDAToolkit_ROOT
      PATHS ENV CUDA_HOME ENV CUDA_PATH ENV CUDA_ROOT ENV CONDA_PREFIX
            /usr/local/cuda /opt/cuda /usr/lib/cuda ${toolkits})
    if(nvcc)
      set(ENV{CUDACXX} ${nvcc})
    endif()
  endif()
  # The last also embeds PTX, which the driver compiles for any later GPU.
  if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
    set(CMAKE_CUDA_ARCHITECTURES 75-real 80 CACHE STRING "GPU architectures")
  endif()
  set(CMAKE_CUDA_RUNTIME_LIBRARY Shared)
  if(SKBUILD)
    # A wheel links the static one, and must not need the shared one too.
    set(CMAKE_CUDA_RUNTIME_LIBRARY None)
  endif()
  include(CheckLanguage)
  check_language(CUDA)
  if(CMAKE_CUDA_COMPILER)
    enable_language(CUDA)
    find_package(CUDAToolkit REQUIRED)
    if(CMAKE_CUDA_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
      set(SWARMTSP_HAS_CUDA ON)
      # CMake knows this flag only from 3.25.2 on, and Debian 12 has 3.25.1.
      set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
      set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
    endif()
    set(no_cuda_reason "nvcc ${CMAKE_CUDA_COMPILER_VERSION} is older than 12")
  else()
    set(no_cuda_reason "no nvcc was found; set CUDA_HOME if there is one")
    if(DEFINED ENV{CUDACXX})
      set(no_cuda_reason "$ENV{CUDACXX} cannot compile here; set CUDAHOSTCXX to a compiler that it supports")
    endif()
    unset(CMAKE_CUDA_COMPILER CACHE) # look again next time
  endif()
endif()

if(SWARMTSP_HAS_CUDA)
  message(STATUS "swarmtsp: building with CUDA ${CMAKE_CUDA_COMPILER_VERSION}")
else()
  message(NOTICE "swarmtsp: building for the CPU only, because ${no_cuda_reason}")
endif()
