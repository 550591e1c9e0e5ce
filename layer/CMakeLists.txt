add_library(VkLayer_fossilize MODULE
  capture.c creation.c deferred.c dispatch.c intercepts.c log.c settings.c slots.c thread.c)
fossilize_configure(VkLayer_fossilize)
target_link_libraries(VkLayer_fossilize PRIVATE fossilize_core Threads::Threads)

target_sources(VkLayer_fossilize PRIVATE platform_posix.c platform_linux.c)
# The version script alone decides what is exported. The layer is never unloaded: it keeps its file between
# instances, and its handlers stay installed.
set_target_properties(VkLayer_fossilize PROPERTIES C_VISIBILITY_PRESET default
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(VkLayer_fossilize PRIVATE LINKER:--gc-sections LINKER:--as-needed LINKER:-z,nodelete
  LINKER:-z,now LINKER:-Bsymbolic "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
if(NOT FOSSILIZE_SANITIZE)
  target_link_options(VkLayer_fossilize PRIVATE LINKER:--no-undefined)
endif()

# Manifests name the library by a relative path, so that a build or an installed tree can be moved.
math(EXPR bits "${CMAKE_SIZEOF_VOID_P} * 8")
set(library ${CMAKE_SHARED_MODULE_PREFIX}VkLayer_fossilize${CMAKE_SHARED_MODULE_SUFFIX})

function(fossilize_write_manifest output library_path switches)
  configure_file(manifest.json.in ${output} @ONLY)
endfunction()

# The 32-bit layer's manifests have other names, so that both can be installed.
function(fossilize_install_manifest kind switches)
  set(name VkLayer_fossilize.json)
  if(bits EQUAL 32)
    set(name VkLayer_fossilize_32.json)
  endif()
  set(folder vulkan/${kind}_layer.d)
  file(RELATIVE_PATH library_path ${CMAKE_INSTALL_FULL_DATADIR}/${folder} ${CMAKE_INSTALL_FULL_LIBDIR}/${library})
  fossilize_write_manifest(${folder}/${name} "${library_path}" "${switches}")
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${folder}/${name} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
endfunction()

fossilize_write_manifest(VkLayer_fossilize.json ./${library} "")

if(FOSSILIZE_INSTALL)
  install(TARGETS VkLayer_fossilize LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
  fossilize_install_manifest(explicit "")
  fossilize_install_manifest(implicit [[

        "enable_environment": {"FOSSILIZE": "1"},
        "disable_environment": {"DISABLE_FOSSILIZE": "1"},]])
endif()
