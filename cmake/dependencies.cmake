# Each library is the system's if that is new enough, and else a pinned one.
include(cmake/pinned.cmake)

find_package(Threads REQUIRED)
set(linked_packages Threads) # that an installation must find again

# Looks for any version from the least on. `LINKED` is for a library that is more than headers.
macro(find_on_system package least)
  set(on_system OFF)
  if(NOT SWARMTSP_PINNED)
    find_package(${package} ${least} QUIET)
    set(on_system ${${package}_FOUND})
  endif()
  if(on_system AND "${ARGN}" STREQUAL LINKED)
    list(APPEND linked_packages ${package})
  endif()
endmacro()

find_on_system(fmt 8 LINKED)
if(NOT on_system)
  download_pinned(fmt f/fmtlib/fmtlib_10.1.1+ds1.orig.tar.gz
    7000f214d2628f04174822f8048c573f1608194408d7931121595a03f1c18a17 LICENSE.rst)
  add_pinned_library(fmt::fmt fmt ${fmt_source}/include ${fmt_source}/src/format.cc)
endif()

find_on_system(hwy 1.0 LINKED)
if(NOT on_system)
  download_pinned(highway h/highway/highway_1.2.0.orig.tar.gz
    7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343 LICENSE)
  # Its dispatch is not used.
  add_pinned_library(hwy::hwy highway ${highway_source} ${highway_source}/hwy/abort.cc)
endif()

find_on_system(TBB 2021.5 LINKED)
if(NOT on_system)
  download_pinned(onetbb o/onetbb/onetbb_2022.1.0.orig.tar.xz
    c220a5e4fe452f3a24f562212377dc796d90e8d4e9bfb3392524f18c8f48cd7f LICENSE.txt)
  function(add_onetbb) # so that these settings end with it
    set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
    foreach(option BUILD_SHARED_LIBS TBB_TEST TBB_STRICT TBB_INSTALL TBB_ENABLE_IPO TBBMALLOC_BUILD)
      set(${option} OFF)
    endforeach()
    set(TBB_DISABLE_HWLOC_AUTOMATIC_SEARCH ON)
    set(CMAKE_MESSAGE_LOG_LEVEL ERROR)
    add_subdirectory(${onetbb_source} onetbb EXCLUDE_FROM_ALL)
  endfunction()
  add_onetbb()
  adopt_pinned_library(swarmtsp_onetbb tbb ${onetbb_source}/include)
  set(tbb_target swarmtsp_onetbb)
else()
  set(tbb_target TBB::tbb)
endif()

set(zlib_file z/zlib/zlib_1.3.dfsg+really1.3.1.orig.tar.gz)
macro(download_zlib)
  if(NOT zlib_source)
    download_pinned(zlib ${zlib_file}
      60dd315c07f616887caa029408308a018ace66e3d142726a97db164b3b8f69fb LICENSE)
    enable_language(C)
  endif()
endmacro()

find_on_system(ZLIB 1.2 LINKED)
if(NOT on_system)
  download_zlib()
  file(GLOB zlib_sources ${zlib_source}/*.c)
  add_pinned_library(ZLIB::ZLIB zlib ${zlib_source} ${zlib_sources})
  target_compile_definitions(swarmtsp_zlib PRIVATE HAVE_UNISTD_H)
endif()

find_on_system(EXPAT 2.2 LINKED)
if(NOT on_system)
  download_pinned(expat e/expat/expat_2.8.3.orig.tar.gz
    533659a16e0184035a99fd8e783f1ad61a887a7bf8586a8681740b9d7ed42389 expat/COPYING)
  enable_language(C)
  function(add_expat) # so that these settings end with it
    set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
    foreach(option BUILD_TOOLS BUILD_EXAMPLES BUILD_TESTS BUILD_DOCS BUILD_PKGCONFIG SHARED_LIBS ENABLE_INSTALL)
      set(EXPAT_${option} OFF)
    endforeach()
    set(CMAKE_MESSAGE_LOG_LEVEL ERROR)
    add_subdirectory(${expat_source}/expat expat EXCLUDE_FROM_ALL)
  endfunction()
  add_expat()
  adopt_pinned_library(EXPAT::EXPAT expat ${expat_source}/expat/lib)
endif()

# It has no package file. Its source comes with zlib's.
find_path(MINIZIP_INCLUDE_DIR minizip/unzip.h)
find_library(MINIZIP_LIBRARY minizip)
set(pin_minizip ON)
if(NOT SWARMTSP_PINNED AND MINIZIP_INCLUDE_DIR AND MINIZIP_LIBRARY)
  # Until it got this macro, it misread the sizes of ZIP64, which NumPy writes from 2 GiB on.
  file(STRINGS ${MINIZIP_INCLUDE_DIR}/minizip/ioapi.h reads_zip64 REGEX MAXU32)
  set(pin_minizip OFF)
  if(NOT reads_zip64)
    can_download(pin_minizip ${zlib_file})
  endif()
endif()
if(pin_minizip)
  download_zlib()
  set(minizip ${zlib_source}/contrib/minizip)
  add_pinned_library(minizip::minizip minizip ${zlib_source}/contrib ${minizip}/unzip.c ${minizip}/zip.c
    ${minizip}/ioapi.c)
  target_link_libraries(swarmtsp_minizip PRIVATE ZLIB::ZLIB)
else()
  add_header_library(minizip::minizip ${MINIZIP_INCLUDE_DIR})
  target_link_libraries(minizip::minizip INTERFACE ${MINIZIP_LIBRARY})
  set_property(GLOBAL PROPERTY swarmtsp_installed_minizip::minizip ${MINIZIP_LIBRARY})
endif()

# The system's loads OpenSSL, which makes every start of the command half as long again.
find_path(XLSXWRITER_INCLUDE_DIR xlsxwriter.h)
find_library(XLSXWRITER_LIBRARY xlsxwriter)
set(pin_xlsxwriter ON)
if(NOT SWARMTSP_PINNED AND XLSXWRITER_INCLUDE_DIR AND XLSXWRITER_LIBRARY)
  can_download(pin_xlsxwriter ${zlib_file})
endif()
if(pin_xlsxwriter)
  download_pinned(xlsxwriter libx/libxlsxwriter/libxlsxwriter_1.1.4.orig.tar.gz
    b379eb35fdd9c653ebe72485b9c992f612c7ea66f732784457997d6e782f619b License.txt)
  enable_language(C)
  file(GLOB xlsxwriter_sources ${xlsxwriter_source}/src/*.c)
  add_pinned_library(xlsxwriter::xlsxwriter xlsxwriter ${xlsxwriter_source}/include ${xlsxwriter_sources})
  target_compile_definitions(swarmtsp_xlsxwriter PRIVATE USE_SYSTEM_MINIZIP USE_NO_MD5 USE_STANDARD_TMPFILE)
  target_link_libraries(swarmtsp_xlsxwriter PRIVATE minizip::minizip ZLIB::ZLIB)
else()
  add_header_library(xlsxwriter::xlsxwriter ${XLSXWRITER_INCLUDE_DIR})
  target_link_libraries(xlsxwriter::xlsxwriter INTERFACE ${XLSXWRITER_LIBRARY})
  set_property(GLOBAL PROPERTY swarmtsp_installed_xlsxwriter::xlsxwriter ${XLSXWRITER_LIBRARY})
endif()

find_on_system(nlohmann_json 3.10)
if(NOT on_system)
  download_pinned(nlohmann_json n/nlohmann-json3/nlohmann-json3_3.11.3.orig.tar.gz
    0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406 LICENSE.MIT)
  add_header_library(nlohmann_json::nlohmann_json ${nlohmann_json_source}/include)
endif()

find_on_system(cxxopts 3)
if(NOT on_system)
  download_pinned(cxxopts c/cxxopts/cxxopts_3.3.1.orig.tar.gz
    e83776f9d2c52a17b9be88b508c581f2fe74240962854ec1fcb97213948a40ad LICENSE)
  add_header_library(cxxopts::cxxopts ${cxxopts_source}/include)
endif()

find_on_system(nanoflann 1.4)
if(NOT on_system)
  download_pinned(nanoflann n/nanoflann/nanoflann_1.7.1+ds.orig.tar.xz
    97114f86c2afd9f4fea0c32a926b09904228491cd8a701ab5346f3656e8bb16c COPYING)
  add_header_library(nanoflann::nanoflann ${nanoflann_source}/include)
endif()

# Found by its header, since its package file differs from one system to the next.
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h)
if(SWARMTSP_PINNED OR NOT RAPIDJSON_INCLUDE_DIR)
  download_pinned(rapidjson r/rapidjson/rapidjson_1.1.0+dfsg2.orig.tar.gz
    92aa6402743012e5f2c3db17def1ff5273df4f3ca7a8f8ed9f1041d392c14ce7 license.txt)
  set(RAPIDJSON_INCLUDE_DIR ${rapidjson_source}/include)
endif()
# Its last release has an assignment that nothing uses, and that GCC 14 and Clang 19 refuse.
set(mended_headers ${PROJECT_BINARY_DIR}/mended-headers)
file(COPY ${RAPIDJSON_INCLUDE_DIR}/rapidjson DESTINATION ${mended_headers} PATTERN document.h EXCLUDE)
file(READ ${RAPIDJSON_INCLUDE_DIR}/rapidjson/document.h text)
string(REPLACE "{ s = rhs.s; length = rhs.length; }" "= delete;" text "${text}")
file(WRITE ${mended_headers}/document.h.in "${text}")
configure_file(${mended_headers}/document.h.in ${mended_headers}/rapidjson/document.h COPYONLY)
add_header_library(rapidjson_headers ${mended_headers})

include(cmake/clp.cmake)

if(SWARMTSP_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
  if(NOT MPI_CXX_FOUND)
    message(STATUS "swarmtsp: building without MPI, which was not found")
  endif()
endif()
