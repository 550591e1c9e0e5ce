# The programs of bench.py, which `./dev bench` runs. No test depends on a time.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT TARGET workload)
  return()
endif()

add_custom_target(bench_programs)
add_dependencies(bench_programs products fault_driver workload process_scenarios)
foreach(name measure codecs fold frames record writes)
  add_executable(bench_${name} ${name}.c)
  fossilize_configure(bench_${name})
  target_link_libraries(bench_${name} PRIVATE test_support)
  add_dependencies(bench_programs bench_${name})
endforeach()
