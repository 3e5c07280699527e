# What `cmake --install` installs, and the .deb that CPack makes of it.
set(here ${CMAKE_CURRENT_LIST_DIR})

install(TARGETS bmc)
if(TARGET bmc_mpi)
  install(TARGETS bmc_mpi DESTINATION ${BMC_MODULE_DESTINATION})
endif()
# The scripts may have unpacked HiGHS here. It is installed only on request, and so stays out of the .deb.
install(FILES ${PROJECT_BINARY_DIR}/libhighs.so DESTINATION ${BMC_MODULE_DESTINATION} COMPONENT highs EXCLUDE_FROM_ALL)
install(DIRECTORY models ${here}/vscode DESTINATION ${CMAKE_INSTALL_DATADIR}/bmc)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${here}/vim/ DESTINATION ${CMAKE_INSTALL_DATADIR}/vim/vimfiles)
install(FILES ${here}/completion.sh DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME bmc)
install(FILES ${here}/bmc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The bmc maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Runs GAMS-like models, and MPS, LP and SMPS files, by Benders decomposition,
and can explain every cut.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libhighs1 (>= 1.10)")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin, bash-completion")
include(CPack)
