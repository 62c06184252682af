# Libraries that a system lacks, or has too old, are downloaded and linked statically. They come
# from Debian's source archive, where a file never changes. Its snapshots keep those that leave it.
include(FetchContent)
set(debian_pool http://deb.debian.org/debian/pool/main)

# For the libraries whose pinned version is better than the system's, but not indispensable.
function(can_download result file)
  if(NOT DEFINED CACHE{swarmtsp_online})
    file(DOWNLOAD ${debian_pool}/${file} STATUS status TIMEOUT 20)
    list(GET status 0 failed)
    string(COMPARE EQUAL ${failed} 0 online)
    set(swarmtsp_online ${online} CACHE INTERNAL "")
  endif()
  set(${result} ${swarmtsp_online} PARENT_SCOPE)
endfunction()

# Sets <name>_source. `file` is its place in the archive's pool, and `licence` is in the download.
function(download_pinned name file sha256 licence)
  message(STATUS "swarmtsp: using the pinned ${name}")
  FetchContent_Declare(swarmtsp_${name}
    URL ${debian_pool}/${file}
        https://snapshot.debian.org/archive/debian/20261224T000000Z/pool/main/${file}
    URL_HASH SHA256=${sha256}
    SOURCE_SUBDIR not_added)
  FetchContent_MakeAvailable(swarmtsp_${name})
  set(${name}_source ${swarmtsp_${name}_SOURCE_DIR} PARENT_SCOPE)
  bundle_licence(${name} ${swarmtsp_${name}_SOURCE_DIR}/${licence})
endfunction()

function(bundle_licence name file)
  set(folder ${CMAKE_INSTALL_DOCDIR})
  if(SKBUILD)
    set(folder ${SKBUILD_METADATA_DIR})
  endif()
  if(SWARMTSP_INSTALL)
    install(FILES ${file} DESTINATION ${folder}/licenses RENAME ${name}.txt COMPONENT command)
  endif()
endfunction()

function(add_header_library target folder)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${folder})
endfunction()

# Makes a static library that this build compiles known by the name that its package would have.
# It is installed with ours, which needs it.
function(adopt_pinned_library target library headers)
  set_target_properties(${library} PROPERTIES EXCLUDE_FROM_ALL ON POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden OUTPUT_NAME ${library} DEBUG_POSTFIX "")
  target_compile_options(${library} PRIVATE -w)
  add_header_library(${target} "${headers}")
  target_link_libraries(${target} INTERFACE ${library})
  if(SWARMTSP_INSTALL)
    install(FILES $<TARGET_FILE:${library}> DESTINATION ${private_libraries} COMPONENT library)
  endif()
  set_property(GLOBAL PROPERTY swarmtsp_installed_${target}
               $<INSTALL_PREFIX>/${private_libraries}/lib${library}.a)
endfunction()

function(add_pinned_library target name headers)
  add_library(swarmtsp_${name} STATIC ${ARGN})
  target_include_directories(swarmtsp_${name} PRIVATE ${headers})
  adopt_pinned_library(${target} swarmtsp_${name} "${headers}")
endfunction()

# Links the libraries so that an installation finds each: on the system, or else beside ours.
function(link_dependencies target)
  foreach(library IN LISTS ARGN)
    get_property(installed GLOBAL PROPERTY swarmtsp_installed_${library})
    if(installed)
      list(TRANSFORM installed REPLACE ".+" "$<INSTALL_INTERFACE:\\0>")
      set(library $<BUILD_INTERFACE:${library}> ${installed})
    endif()
    target_link_libraries(${target} PRIVATE ${library})
  endforeach()
endfunction()
