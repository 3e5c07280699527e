find_package(Catch2 REQUIRED)

# Tests spend their time in the product's code, so optimising them would only slow the build.
add_compile_options(-O0)

# One program for each layer, from every source in the folder of that name.
foreach(layer grammar compiler runtime)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${layer}_tests ${sources})
  target_link_libraries(${layer}_tests PRIVATE bmc_${layer} Catch2::Catch2WithMain)
  target_compile_definitions(${layer}_tests PRIVATE BMC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_precompile_headers(${layer}_tests PRIVATE ${bmc_common_headers} catch.hpp)
  add_test(NAME ${layer} COMMAND ${layer}_tests)
endforeach()

# The oracle computes in fractions, and takes most of the property test's time.
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx)
target_link_libraries(runtime_tests PRIVATE PkgConfig::GMP)
set_source_files_properties(runtime/support/oracle.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)

add_subdirectory(bench)
add_subdirectory(browser)

# These run the program beside other programs, and are skipped where those are missing.
foreach(script ranks written_files)
  add_test(NAME ${script} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/system/${script}.sh $<TARGET_FILE:bmc>)
  set_tests_properties(${script} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
# Open MPI leaks at its end. The runtime's tests check our side of the ranks for leaks, without it.
set_tests_properties(ranks PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
