add_library(fault_driver MODULE actions.c cache.c commands.c describe.c device.c extensions.c faults.c gpu.c
  handles.c instance.c objects.c pipelines.c properties.c settings.c)
fossilize_configure(fault_driver)

if(WIN32)
  target_sources(fault_driver PRIVATE system_windows.c)
  target_compile_definitions(fault_driver PRIVATE "FAULT_DRIVER_EXPORT=__declspec(dllexport)")
  target_link_options(fault_driver PRIVATE $<$<BOOL:${MINGW}>:LINKER:--kill-at>) # No @N on 32-bit exports.
  set(here ".\\\\")
else()
  target_sources(fault_driver PRIVATE system_posix.c)
  target_compile_definitions(fault_driver PRIVATE "FAULT_DRIVER_EXPORT=__attribute__((visibility(\"default\")))")
  target_link_libraries(fault_driver PRIVATE Threads::Threads)
  # It counts calls for the life of the process, across instances.
  target_link_options(fault_driver PRIVATE LINKER:-z,nodelete)
  set(here "./")
endif()

if(NOT MSVC)
  # Like a real driver it is never instrumented: its crashes are deliberate. Vulkan fixes its signatures.
  target_compile_options(fault_driver PRIVATE -fno-sanitize=all -Wno-unused-parameter)
  target_link_options(fault_driver PRIVATE -fno-sanitize=all)
endif()

file(GENERATE OUTPUT "$<TARGET_FILE_DIR:fault_driver>/fault_driver.json" CONTENT "{
    \"file_format_version\": \"1.0.0\",
    \"ICD\": {\"library_path\": \"${here}$<TARGET_FILE_NAME:fault_driver>\", \"api_version\": \"1.4.0\"}
}
")
