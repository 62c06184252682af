foreach(example solve_file watch_and_stop)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE swarmtsp::swarmtsp)
endforeach()
