# What our own code is compiled with. None of it reaches a program that links the library.
add_library(swarmtsp_internal INTERFACE)
target_include_directories(swarmtsp_internal INTERFACE ${PROJECT_SOURCE_DIR}/host ${PROJECT_SOURCE_DIR})
target_link_libraries(swarmtsp_internal INTERFACE fmt::fmt nlohmann_json::nlohmann_json rapidjson_headers)

# A fused multiply-add rounds once, not twice, and would break "one seed, one tour".
set(cxx_options -ffp-contract=off -fno-math-errno -Wall -Wextra -Wpedantic -Wshadow)
set(cuda_options --fmad=false --expt-relaxed-constexpr -lineinfo
                 -Xcompiler=-ffp-contract=off,-Wall,-Wextra)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  list(APPEND cxx_options -Wno-restrict) # it fires inside std::string: GCC bug 105329
endif()
if(SWARMTSP_WERROR)
  list(APPEND cxx_options -Werror)
  list(APPEND cuda_options --Werror=all-warnings -Xcompiler=-Werror)
endif()
target_compile_options(swarmtsp_internal INTERFACE
  "$<$<COMPILE_LANGUAGE:CXX>:${cxx_options}>"
  "$<$<COMPILE_LANGUAGE:CUDA>:${cuda_options}>")
