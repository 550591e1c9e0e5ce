# These use only the public headers. In a project of your own: target_link_libraries(app fossilize).
fossilize_add_shaders(example_shaders shaders/fill.comp shaders/material.vert shaders/stone.frag shaders/water.frag)

function(fossilize_add_example name)
  add_executable(example_${name} ${ARGN})
  fossilize_configure(example_${name})
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(example_${name} PRIVATE fossilize fossilize_vulkan_loader example_shaders Threads::Threads)
  add_dependencies(examples example_${name})
endfunction()

add_custom_target(examples)
fossilize_add_example(record record.c gpu.c)
fossilize_add_example(replay replay.c)
fossilize_add_example(copy_scene copy_scene.c gpu.c)
if(NOT MSVC) # These use pthreads and the POSIX clock.
  fossilize_add_example(prewarm prewarm/main.c prewarm/jobs.c gpu.c)
  fossilize_add_example(engine engine/main.c engine/pipelines.c engine/renderer.c engine/shaders.c gpu.c)
  target_compile_definitions(example_engine PRIVATE BUILT_SHADER_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/example_shaders")
  target_link_libraries(example_prewarm PRIVATE $<$<BOOL:${MINGW}>:pthread>)
  target_link_libraries(example_engine PRIVATE $<$<BOOL:${MINGW}>:pthread>)
endif()
