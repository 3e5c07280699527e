pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)
find_package(CLI11 REQUIRED)
find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

# The solver's sources are fully optimised. So is any folder that is not named here.
bmc_find_sources(engines runtime)
bmc_find_sources(algorithms runtime/decomposition runtime/driver)
bmc_find_sources(files runtime/formats runtime/machine)
bmc_find_sources(views runtime/reports runtime/frontends)
list(REMOVE_ITEM engines ${algorithms} ${files} ${views})
list(FILTER algorithms EXCLUDE REGEX "/mpi_module\\.cpp$")
list(FILTER views EXCLUDE REGEX "/(main|command_line|json)\\.cpp$|/frontends/web/")
list(APPEND files ${CMAKE_CURRENT_SOURCE_DIR}/reports/json.cpp)
list(FILTER algorithms EXCLUDE REGEX "/(lanes|launch)\\.cpp$")  # These have flags of their own, or include themselves.
list(FILTER engines EXCLUDE REGEX "/highs/library\\.cpp$")
bmc_join_sources(engines engines)
list(APPEND engines engines/highs/library.cpp)
bmc_join_sources(algorithms algorithms)
list(APPEND algorithms decomposition/enumerate/lanes.cpp decomposition/cluster/launch.cpp)
bmc_join_sources(files files)
bmc_join_sources(views views)
# The views take a small share of a run; only the JSON grows with the model. CLI11 is large and runs once.
bmc_optimise(-Og ${views})
set_source_files_properties(frontends/cli/command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS BMC_VERSION="${PROJECT_VERSION}"
  COMPILE_OPTIONS -O0
  SKIP_PRECOMPILE_HEADERS ON)

bmc_library(engines OBJECT ${engines})
bmc_library(algorithms OBJECT ${algorithms} )
bmc_library(runtime STATIC $<TARGET_OBJECTS:bmc_engines> $<TARGET_OBJECTS:bmc_algorithms> ${files} ${views}
  frontends/cli/command_line.cpp)
foreach(target bmc_engines bmc_algorithms bmc_runtime)
  target_link_libraries(${target} PUBLIC bmc_compiler PRIVATE PkgConfig::CBC CLI11::CLI11 TBB::tbb)
  target_link_libraries(${target} PRIVATE hwy::hwy)
  target_link_libraries(${target} PRIVATE pugixml::pugixml ZLIB::ZLIB ${CMAKE_DL_LIBS})
endforeach()
include(reports/html/page.cmake)
bmc_embed_page(bmc_runtime)

# The linker keeps the first copy of a template that it meets. In this order, that is the best optimised one.
add_executable(bmc frontends/cli/main.cpp)
target_compile_options(bmc PRIVATE ${bmc_warnings})
bmc_precompile(bmc)
target_link_libraries(bmc PRIVATE -Wl,--whole-archive bmc_grammar bmc_compiler bmc_runtime -Wl,--no-whole-archive)

# The page's own sources are plain C++, so that the linters can read them. Only scripts/web links them.
if(NOT BMC_QUICK_BUILD)
  bmc_find_sources(web runtime/frontends/web)
  bmc_library(web OBJECT ${web})
  target_link_libraries(bmc_web PRIVATE bmc_compiler)
  target_compile_definitions(bmc_web PRIVATE BMC_WEB_MEMORY=${bmc_web_memory})
endif()

# The program looks for the MPI module and for HiGHS beside itself, and then where its modules are installed.
set(BMC_MODULE_DESTINATION lib/bmc CACHE INTERNAL "")
cmake_path(RELATIVE_PATH BMC_MODULE_DESTINATION BASE_DIRECTORY ${CMAKE_INSTALL_BINDIR} OUTPUT_VARIABLE module_folder)
set_source_files_properties(decomposition/cluster/launch.cpp engines/highs/library.cpp
  PROPERTIES COMPILE_DEFINITIONS BMC_MODULE_FOLDER="${module_folder}")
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
