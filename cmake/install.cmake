include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(udg_package_dir "${CMAKE_INSTALL_DATADIR}/cmake/udg")
configure_package_config_file(cmake/udg-config.cmake.in udg-config.cmake
  INSTALL_DESTINATION "${udg_package_dir}" PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(udg-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)

install(DIRECTORY include/udg TYPE INCLUDE)
install(FILES cmake/udg-backend.cmake cmake/udg-probe.cpp cmake/udg-targets.cmake
              "${PROJECT_BINARY_DIR}/udg-config.cmake" "${PROJECT_BINARY_DIR}/udg-config-version.cmake"
        DESTINATION "${udg_package_dir}")
install(DIRECTORY src DESTINATION "${udg_package_dir}")
install(FILES LICENSE TYPE DOC)
if(TARGET udg_program)
  # Libraries from conda or from modules lie where the loader does not look.
  set_target_properties(udg_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS udg_program OPTIONAL)
  install(DIRECTORY docs/records/ DESTINATION "${CMAKE_INSTALL_DATADIR}/udg/records"
          FILES_MATCHING PATTERN *.jsonl PATTERN *.csv PATTERN check.py)
endif()
