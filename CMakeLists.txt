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
option(BMC_QUICK_BUILD "Precompile headers, and compile small sources together" ON)
option(BMC_WERROR "Treat warnings in the product's source as errors" OFF)
option(BMC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(BMC_FUZZ "Build the parser's fuzzer; needs Clang, and implies BMC_SANITIZE" OFF)

if(BMC_SANITIZE OR BMC_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# The fuzzers set flags of their own on the grammar, which a shared precompiled header would not match.
if(BMC_FUZZ)
  set(BMC_QUICK_BUILD OFF)
endif()
# GCC would collect its garbage from 128 MB on, which a precompiled header nearly fills.
add_compile_options($<$<AND:$<BOOL:${BMC_QUICK_BUILD}>,$<CXX_COMPILER_ID:GNU>>:--param=ggc-min-heapsize=400000>)

# The newest fmt has `fmt::format` in <fmt/core.h> only on request.
add_compile_definitions(FMT_DEPRECATED_HEAVY_CORE)

include(scripts/cmake/units.cmake)

# Sets `result` to the sources below the folders.
function(bmc_find_sources result)
  list(TRANSFORM ARGN REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1/*.cpp")
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# Optimises the sources less, in a release.
function(bmc_optimise level)
  set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
endfunction()

math(EXPR bmc_web_memory "2000 << 20")
if(EMSCRIPTEN)
  include(runtime/frontends/web/web.cmake)
  return()
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(absl REQUIRED)

# GCC takes a precompiled header only under the -Wpedantic that made it, so all its users share these.
set(bmc_warnings -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers $<$<BOOL:${BMC_WERROR}>:-Werror>)

# The headers that most sources include. Each costs a little in every source, used or not.
set(bmc_common_headers <algorithm> <array> <atomic> <chrono> <cmath> <functional> <map> <memory> <numeric> <optional>
  <span> <string> <variant> <vector> <fmt/core.h>)
if(BMC_QUICK_BUILD)
  file(CONFIGURE OUTPUT common_headers.cpp CONTENT "")
  add_library(bmc_common_headers OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
  target_link_libraries(bmc_common_headers PRIVATE fmt::fmt)
  target_compile_options(bmc_common_headers PRIVATE ${bmc_warnings})
  target_precompile_headers(bmc_common_headers PRIVATE ${bmc_common_headers})
endif()

# Gives the target the common headers precompiled. Any further ones make it a precompiled header of its own.
function(bmc_precompile target)
  if(BMC_QUICK_BUILD AND ARGN)
    target_precompile_headers(${target} PRIVATE ${bmc_common_headers} ${ARGN})
  elseif(BMC_QUICK_BUILD)
    target_precompile_headers(${target} REUSE_FROM bmc_common_headers)
  endif()
endfunction()

# bmc_library(NAME KIND SOURCE... [PRECOMPILE HEADER...]). What it links says which way its includes may point.
function(bmc_library name kind)
  cmake_parse_arguments(PARSE_ARGV 2 library "" "" PRECOMPILE)
  add_library(bmc_${name} ${kind} ${library_UNPARSED_ARGUMENTS})
  target_include_directories(bmc_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(bmc_${name} PRIVATE ${bmc_warnings})
  bmc_precompile(bmc_${name} ${library_PRECOMPILE})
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
