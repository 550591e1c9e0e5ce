add_library(VkLayer_fossilize MODULE
  capture.c creation.c dispatch.c frames.c intercepts.c log.c settings.c slots.c thread.c tool_properties.c
  traces.c)
fossilize_configure(VkLayer_fossilize)
target_link_libraries(VkLayer_fossilize PRIVATE fossilize_core Threads::Threads)

if(WIN32)
  target_sources(VkLayer_fossilize PRIVATE platform_windows.c crash_windows.c exports.def)
  # With the expression, Visual Studio adds no folder for the configuration.
  set_target_properties(VkLayer_fossilize PROPERTIES PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}>)
  if(MINGW)
    target_link_options(VkLayer_fossilize PRIVATE -static LINKER:--gc-sections LINKER:--enable-stdcall-fixup)
    target_compile_options(VkLayer_fossilize PRIVATE $<$<C_COMPILER_ID:Clang>:-fms-extensions>)
  endif()
else()
  if(ANDROID)
    target_sources(VkLayer_fossilize PRIVATE platform_posix.c platform_android.c exports_android.c)
    target_compile_definitions(VkLayer_fossilize PRIVATE LAYER_VERSION=${PROJECT_VERSION_MAJOR}
      LAYER_DEVICE_ROOT="${FOSSILIZE_DEVICE_ROOT}")
    target_link_libraries(VkLayer_fossilize PRIVATE log)
  else()
    target_sources(VkLayer_fossilize PRIVATE platform_posix.c platform_linux.c)
  endif()
  # The version script alone decides what is exported. The layer is never unloaded: it keeps its file between
  # instances, and its handlers stay installed.
  set_target_properties(VkLayer_fossilize PROPERTIES C_VISIBILITY_PRESET default
    LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  target_link_options(VkLayer_fossilize PRIVATE LINKER:--gc-sections LINKER:--as-needed LINKER:-z,nodelete
    LINKER:-z,now LINKER:-Bsymbolic "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
  if(NOT FOSSILIZE_SANITIZE)
    target_link_options(VkLayer_fossilize PRIVATE LINKER:--no-undefined)
  endif()
endif()

# Manifests name the library by a relative path, so that a build or an installed tree can be moved.
math(EXPR bits "${CMAKE_SIZEOF_VOID_P} * 8")
set(library libVkLayer_fossilize.so)
if(WIN32)
  set(library VkLayer_fossilize.dll)
endif()

# The 32-bit layer has its own folder and manifest names, so that both can be installed under one prefix.
set(library_folder ${CMAKE_INSTALL_LIBDIR})
set(name VkLayer_fossilize.json)
if(bits EQUAL 32 AND NOT ANDROID)
  string(APPEND library_folder /fossilize32)
  set(name VkLayer_fossilize_32.json)
endif()
get_filename_component(installed_library ${library_folder}/${library} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})

function(fossilize_write_manifest output library_path switches)
  if(WIN32)
    string(REPLACE "/" "\\\\" library_path "${library_path}")
  endif()
  configure_file(manifest.json.in ${output} @ONLY)
endfunction()

function(fossilize_install_manifest folder switches)
  file(RELATIVE_PATH library_path ${CMAKE_INSTALL_FULL_DATADIR}/${folder} ${installed_library})
  fossilize_write_manifest(${folder}/${name} "${library_path}" "${switches}")
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${folder}/${name} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder}
    COMPONENT layer)
endfunction()

set(layer_name VK_LAYER_fossilize)
fossilize_write_manifest(VkLayer_fossilize.json ./${library} "")

if(FOSSILIZE_INSTALL)
  install(TARGETS VkLayer_fossilize LIBRARY DESTINATION ${library_folder} COMPONENT layer)
  fossilize_install_manifest(vulkan/explicit_layer.d "")
  fossilize_install_manifest(vulkan/implicit_layer.d [[

        "enable_environment": {"FOSSILIZE": "1"},
        "disable_environment": {"DISABLE_FOSSILIZE": "1"},]])
endif()

# `fossilize capture` loads the layer under this name where another has the usual one. No loader looks here.
set(layer_name VK_LAYER_fossilize_capture)
fossilize_write_manifest(capture/VkLayer_fossilize.json ../${library} "")
if(FOSSILIZE_INSTALL)
  fossilize_install_manifest(fossilize/capture "")
endif()
