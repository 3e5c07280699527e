cmake_minimum_required(VERSION 3.22)
project(bmc VERSION 0.2.0 DESCRIPTION "A modelling language for Benders decomposition" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O3 takes longer to compile and runs no faster: the time goes to Clp and to memory.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

option(BMC_TESTS "Build the tests" ON)
option(BMC_MPI "Build the MPI module, if MPI is installed" ON)
option(BMC_WERROR "Treat warnings in the product's source as errors" OFF)
option(BMC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(BMC_FUZZ "Build the parser's fuzzer; needs Clang, and implies BMC_SANITIZE" OFF)

if(BMC_SANITIZE OR BMC_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(absl REQUIRED)

set(bmc_common_headers <algorithm> <array> <chrono> <cmath> <deque> <filesystem> <functional> <map> <memory> <numeric>
  <optional> <ranges> <span> <string> <variant> <vector> <fmt/format.h> <absl/container/flat_hash_map.h>)

# One library for each folder; what it links says which way its includes may point.
function(bmc_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main|mpi_module)\\.cpp$")
  add_library(bmc_${name} STATIC ${sources})
  target_include_directories(bmc_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(bmc_${name} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                             $<$<BOOL:${BMC_WERROR}>:-Werror>)
  target_precompile_headers(bmc_${name} PRIVATE ${bmc_common_headers})
endfunction()

add_subdirectory(grammar)
add_subdirectory(compiler)
add_subdirectory(runtime)
include(scripts/package/package.cmake)

if(BMC_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(BMC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
