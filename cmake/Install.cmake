# Installs the library with its CMake and pkg-config files, and sets up CPack. The layer and the tools add
# their own install rules. Nothing installed holds an absolute path, so the whole tree can be moved.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fossilize)

install(TARGETS fossilize EXPORT fossilize INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/fossilize TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC OPTIONAL)

install(EXPORT fossilize NAMESPACE fossilize:: FILE fossilize-targets.cmake DESTINATION ${package_folder})
configure_file(cmake/fossilize-config.cmake.in package/fossilize-config.cmake @ONLY)
write_basic_package_version_file(package/fossilize-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/fossilize-config.cmake
        ${PROJECT_BINARY_DIR}/package/fossilize-config-version.cmake DESTINATION ${package_folder})

# The library is static only, so what it links goes in Libs, where it is found without --static.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM FOSSILIZE_EXTERNAL_CODECS PREPEND -l OUTPUT_VARIABLE pc_libraries)
if(UNIX AND NOT ANDROID)
  list(APPEND pc_libraries -pthread)
endif()
list(JOIN pc_libraries " " pc_libraries)
configure_file(cmake/fossilize.pc.in package/fossilize.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/fossilize.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(FOSSILIZE_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  if(EXISTS /etc/debian_version AND NOT CMAKE_CROSSCOMPILING)
    list(APPEND CPACK_GENERATOR DEB)
  elseif(WIN32)
    set(CPACK_GENERATOR ZIP)
  endif()
  set(CPACK_PACKAGE_CONTACT "The Fossilize project" CACHE STRING "The maintainer that the .deb names")
  set(CPACK_PACKAGE_DESCRIPTION "A Vulkan layer, command-line tools and a static C library.")
  set(CPACK_PACKAGE_FILE_NAME fossilize-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libvulkan-dev, libdeflate-dev, libzstd-dev, spirv-tools")
  include(CPack)
endif()
