# What pip installs beside the module: the program and HiGHS. scripts/wheel gives it a program that is already built.
cmake_minimum_required(VERSION 3.22)
project(bmc_wheel NONE)

set(BMC_PROGRAM "" CACHE FILEPATH "A built program, in place of building one")
set(BMC_NOTICES "" CACHE PATH "The licence notices of the libraries that the wheel will carry")

if(BMC_PROGRAM)
  install(PROGRAMS ${BMC_PROGRAM} DESTINATION _bmc_program)
else()
  execute_process(COMMAND bash -c [[source scripts/common.sh && missing_packages "${program_packages[@]}"]]
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/.. OUTPUT_VARIABLE missing OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(missing)
    string(REPLACE "\n" " " missing "${missing}")
    message(FATAL_ERROR "bmc is built from source, and packages are missing. Install them, and try again:\n"
      "  sudo apt install ${missing}")
  endif()
  set(BMC_TESTS OFF CACHE BOOL "")
  set(BMC_MPI OFF CACHE BOOL "")
  enable_language(CXX)
  add_subdirectory(.. program EXCLUDE_FROM_ALL)
  add_custom_target(program ALL DEPENDS bmc)
  install(TARGETS bmc DESTINATION _bmc_program)
endif()

execute_process(COMMAND ${Python_EXECUTABLE} -c "import highsbox; print(highsbox.__path__[0])"
  OUTPUT_VARIABLE highs OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(highs)
  install(FILES ${highs}/highs_dist/lib/libhighs.so DESTINATION _bmc_program)
  install(FILES ${highs}/highs_dist/share/doc/HIGHS/LICENSE.txt DESTINATION ${SKBUILD_METADATA_DIR}/licenses/third-party/highs)
endif()
if(BMC_NOTICES)
  install(DIRECTORY ${BMC_NOTICES}/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses/third-party)
endif()
