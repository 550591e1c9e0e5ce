if(NOT TARGET fossilize_vulkan_loader)
  message(FATAL_ERROR "The tools need the Vulkan loader (Debian: libvulkan-dev). To go without them, "
                      "set FOSSILIZE_CLI=OFF.")
endif()

# Everything but main(), so that tests and fuzzers can link it too.
fossilize_sources(cli_sources ${CMAKE_CURRENT_SOURCE_DIR})
list(FILTER cli_sources EXCLUDE REGEX "/cli/main\\.c$")
add_library(fossilize_cli STATIC ${cli_sources})
fossilize_configure(fossilize_cli)
# Only the tools and their tests can include from cli/.
target_include_directories(fossilize_cli PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fossilize_cli PUBLIC fossilize fossilize_cjson fossilize_vulkan_loader)
if(NOT MSVC)
  target_link_libraries(fossilize_cli PUBLIC m ${CMAKE_DL_LIBS})
  target_link_options(fossilize_cli INTERFACE LINKER:--gc-sections)
endif()

# For `capture` to find the installed layer, wherever the tree is moved.
file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_source_files_properties(commands/capture/launch.c PROPERTIES COMPILE_DEFINITIONS CLI_DATA_FROM_PROGRAM="${data_from_program}")

include(spirv/dependencies.cmake)

file(GLOB page_files CONFIGURE_DEPENDS commands/report/page/*)
add_custom_command(OUTPUT report_page.c
                   COMMAND ${CMAKE_COMMAND} -DOUTPUT=report_page.c -P ${CMAKE_CURRENT_SOURCE_DIR}/commands/report/embed.cmake
                   DEPENDS commands/report/embed.cmake ${page_files} COMMENT "Embedding the report's page" VERBATIM)
target_sources(fossilize_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/report_page.c)

# A program that runs one command, or with no command, `fossilize` itself.
function(fossilize_add_program target name command)
  add_executable(${target} main.c)
  fossilize_configure(${target})
  # With the expression, Visual Studio adds no folder for the configuration, and `capture` finds ../layer.
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/cli>)
  target_compile_definitions(${target} PRIVATE CLI_ONLY_COMMAND="${command}")
  target_link_libraries(${target} PRIVATE fossilize_cli)
  if(FOSSILIZE_INSTALL)
    install(TARGETS ${target})
  endif()
endfunction()

fossilize_add_program(fossilize_program fossilize "")
foreach(command replay disasm opt synth list merge-db prune)
  fossilize_add_program(fossilize-${command} fossilize-${command} ${command})
endforeach()

# The program writes its own man pages and completion, so it must be able to run here.
if(UNIX AND NOT CMAKE_CROSSCOMPILING)
  set(manuals ${CMAKE_CURRENT_BINARY_DIR}/manuals)
  add_custom_command(OUTPUT ${manuals}/fossilize.bash COMMAND fossilize_program internal-manuals ${manuals}
                     DEPENDS fossilize_program COMMENT "Writing the man pages and bash completion" VERBATIM)
  add_custom_target(fossilize_manuals ALL DEPENDS ${manuals}/fossilize.bash)
  if(FOSSILIZE_INSTALL)
    install(DIRECTORY ${manuals}/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 FILES_MATCHING PATTERN *.1)
    # Bash loads a completion by the name of the program.
    foreach(name fossilize fossilize-replay fossilize-disasm fossilize-opt fossilize-list fossilize-merge-db
                 fossilize-prune fossilize-synth)
      install(FILES ${manuals}/fossilize.bash RENAME ${name}
              DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
    endforeach()
  endif()
endif()
