# Compiles a target's C++ files folder by folder. The compiler and clang-tidy spend most of their
# time on the same headers, so this is about three times as fast. In return, names in unnamed
# namespaces must differ within a folder. Highway's files include themselves, and stay apart.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} is_vector_code REGEX "foreach_target")
    if(is_vector_code OR NOT source MATCHES "\\.cpp$" OR source MATCHES "/absent\\.cpp$")
      continue()
    endif()
    file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
    string(REGEX REPLACE "^\\.\\./host/" "" name ${name})
    string(REGEX MATCH "^(io/[a-z]+|[a-z]+)/" folder ${name})
    string(REPLACE "/" "_" folder "${folder}")
    # Clang's analyser follows a file into those it includes only if its name has this word.
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder}UnifiedSource)
  endforeach()
endfunction()
