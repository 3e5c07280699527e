pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)
find_package(CLI11 REQUIRED)
find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

bmc_layer(runtime)
target_link_libraries(bmc_runtime PUBLIC bmc_compiler PRIVATE PkgConfig::CBC CLI11::CLI11 TBB::tbb)
target_link_libraries(bmc_runtime PRIVATE hwy::hwy absl::flat_hash_map absl::inlined_vector)
include(reports/html/page.cmake)
bmc_embed_page(bmc_runtime)
target_link_libraries(bmc_runtime PRIVATE pugixml::pugixml ZLIB::ZLIB ${CMAKE_DL_LIBS})
# CLI11 is large and runs once.
set_source_files_properties(frontends/cli/command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS BMC_VERSION="${PROJECT_VERSION}"
  COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

add_executable(bmc frontends/cli/main.cpp)
target_link_libraries(bmc PRIVATE bmc_runtime)

# The program looks for the MPI module beside itself, and then where it is installed.
set(BMC_MODULE_DESTINATION lib/bmc CACHE INTERNAL "")
cmake_path(RELATIVE_PATH BMC_MODULE_DESTINATION BASE_DIRECTORY ${CMAKE_INSTALL_BINDIR} OUTPUT_VARIABLE module_folder)
set_source_files_properties(decomposition/cluster/launch.cpp PROPERTIES COMPILE_DEFINITIONS BMC_MODULE_FOLDER="${module_folder}")
if(BMC_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(BMC_MPI AND MPI_FOUND)
  add_library(bmc_mpi MODULE decomposition/cluster/mpi_module.cpp)
  set_target_properties(bmc_mpi PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(bmc_mpi PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(bmc_mpi PRIVATE -Wall -Wextra $<$<BOOL:${BMC_WERROR}>:-Werror>)
  target_link_libraries(bmc_mpi PRIVATE MPI::MPI_CXX)
  add_dependencies(bmc bmc_mpi)
endif()
