# Clp solves the linear programmes of the proofs. Unlike the other libraries, it is the pinned one
# even if the system has it: Debian's would load LAPACK at each start of the command, which takes
# longer than many a proof, and its assertions can end the caller's process.
set(clp_file c/clp/clp_1.17.10+ds.orig.tar.xz)

find_path(CLP_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or)
find_library(CLP_LIBRARY Clp)
find_library(COINUTILS_LIBRARY CoinUtils)
if(NOT DEFINED SWARMTSP_SYSTEM_CLP)
  set(offline OFF)
  if(CLP_INCLUDE_DIR AND NOT SWARMTSP_PINNED)
    can_download(online ${clp_file})
    string(COMPARE EQUAL ${online} 0 offline)
  endif()
  option(SWARMTSP_SYSTEM_CLP "Link the system's Clp. The default if none can be downloaded" ${offline})
endif()

if(SWARMTSP_SYSTEM_CLP)
  if(NOT CLP_INCLUDE_DIR OR NOT CLP_LIBRARY OR NOT COINUTILS_LIBRARY)
    message(FATAL_ERROR "SWARMTSP_SYSTEM_CLP is on, but Clp was not found (Debian: coinor-libclp-dev)")
  endif()
  add_header_library(Clp::Clp ${CLP_INCLUDE_DIR})
  target_link_libraries(Clp::Clp INTERFACE ${CLP_LIBRARY} ${COINUTILS_LIBRARY})
  set_property(GLOBAL PROPERTY swarmtsp_installed_Clp::Clp ${CLP_LIBRARY} ${COINUTILS_LIBRARY})
  return()
endif()

download_pinned(clp ${clp_file} 990aafd3bf08a9211160509342661a5e0700fcaa4a8a7541d03de1feca29dc81 LICENSE)
download_pinned(coinutils c/coinutils/coinutils_2.11.11+ds.orig.tar.xz
  00a50ec6c0e0fa0f703e9e68e0b696ed156aee30d6ff6db56b88256b3accc4f7 LICENSE)
set(clp ${clp_source}/Clp/src)
set(coinutils ${coinutils_source}/CoinUtils/src)

file(GLOB clp_sources ${clp}/Clp*.cpp ${clp}/Idi*.cpp ${coinutils}/Coin*.cpp)
foreach(unused ClpCholesky[MPTUW] ClpConstraint ClpDummy ClpDynamicExample ClpGub ClpMain ClpSolver Clp_
               CoinAlloc CoinParam CoinPresolveIsolated CoinPresolveMonitor CoinPresolvePsdebug
               CoinRational CoinSearchTree CoinSnapshot CoinWarmStart[DPV])
  list(FILTER clp_sources EXCLUDE REGEX "/${unused}[^/]*$")
endforeach()
add_pinned_library(Clp::Clp clp "${clp};${coinutils}" ${clp_sources})
target_compile_definitions(swarmtsp_clp PRIVATE NDEBUG
  HAVE_CFLOAT HAVE_CMATH HAVE_UNISTD_H COIN_HAS_CLP COIN_C_FINITE=std::isfinite COIN_C_ISNAN=std::isnan)

# Only what the dual simplex method runs is optimised. The rest must be there to link, and is
# compiled as one file, which is several times sooner. A few files cannot be part of that.
target_compile_options(swarmtsp_clp PRIVATE -O0 -ffp-contract=off)
set_target_properties(swarmtsp_clp PROPERTIES CXX_STANDARD 14 UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
foreach(name DualRowSteepest Factorization MatrixBase Model PackedMatrix Simplex SimplexDual)
  set_source_files_properties(${clp}/Clp${name}.cpp PROPERTIES COMPILE_OPTIONS -O2)
endforeach()
foreach(name Factorization1 Factorization2 Factorization3 Factorization4 IndexedVector MessageHandler PackedMatrix)
  set_source_files_properties(${coinutils}/Coin${name}.cpp PROPERTIES COMPILE_OPTIONS -O2)
endforeach()
set_source_files_properties(${clp}/ClpPdco.cpp ${clp}/ClpPlusMinusOneMatrix.cpp ${clp}/ClpSimplexPrimal.cpp
  ${coinutils}/CoinModelUseful.cpp ${coinutils}/CoinMpsIO.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
