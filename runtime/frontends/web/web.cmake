# The page: the program as WebAssembly, and index.html with everything in it. scripts/web runs this under Emscripten.
set(here ${CMAKE_CURRENT_LIST_DIR})

# Only these of the system's headers may be seen. All are libraries without compiled parts.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
foreach(library boost CLI fast_float fmt hwy nlohmann)
  file(CREATE_LINK /usr/include/${library} ${PROJECT_BINARY_DIR}/include/${library} SYMBOLIC)
endforeach()

# stand_ins/ takes the place of the sources that need a compiled library, a process or a thread.
set(replaced "engines/(coin|highs)/" "frontends/cli/main" "cluster/(launch|mpi_module|worker)" "text/unicode_tables"
  "machine/(control_groups|memory|threads)" "formats/(annotations|gzip)" "grammar/data/deflate")
list(JOIN replaced "|" replaced)
bmc_find_sources(sources grammar compiler runtime)
list(FILTER sources EXCLUDE REGEX "${replaced}")
set(alone ${sources})
list(FILTER alone INCLUDE REGEX "/(lanes|command_line)\\.cpp$|/frontends/web/")
list(REMOVE_ITEM sources ${alone})
# What runs once for a file, or once for a report, is kept small.
set(cold ${sources})
list(FILTER cold INCLUDE REGEX "/compiler/resolve/|/grammar/tools/|/runtime/(reports|frontends)/")
list(REMOVE_ITEM sources ${cold})
bmc_join_sources(hot sources)
bmc_join_sources(cold cold)
bmc_optimise(-O1 ${cold} ${PROJECT_SOURCE_DIR}/runtime/frontends/cli/command_line.cpp)

add_executable(bmc ${sources} ${cold} ${alone})
target_include_directories(bmc PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(bmc SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/include)
target_compile_definitions(bmc PRIVATE FMT_HEADER_ONLY HWY_COMPILE_ONLY_STATIC BMC_VERSION="${PROJECT_VERSION}"
  BMC_WEB_MEMORY=${bmc_web_memory})
target_compile_options(bmc PRIVATE -fwasm-exceptions -msimd128 -Wall -Wextra -Wno-missing-field-initializers
  -Wno-missing-designated-field-initializers $<$<BOOL:${BMC_WERROR}>:-Werror>)
target_link_options(bmc PRIVATE -fwasm-exceptions -msimd128 --js-library=${here}/imports.js -sENVIRONMENT=worker
  -sMODULARIZE -sEXPORT_NAME=createBmc --no-entry -sEXPORTED_FUNCTIONS=_bmc_run,_malloc
  -sEXPORTED_RUNTIME_METHODS=FS,HEAPU8 -sDYNAMIC_EXECUTION=0
  -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=${bmc_web_memory} -sSTACK_SIZE=8MB -sINITIAL_MEMORY=32MB)
set_property(TARGET bmc PROPERTY LINK_DEPENDS ${here}/imports.js)
include(${PROJECT_SOURCE_DIR}/runtime/reports/html/page.cmake)
bmc_embed_page(bmc)

file(GLOB_RECURSE contents CONFIGURE_DEPENDS ${here}/page/* ${here}/bundle/*.py docs/* models/*)
add_custom_command(OUTPUT index.html DEPENDS bmc ${contents} README.md
  COMMAND python3 -B ${here}/bundle/bundle.py ${PROJECT_BINARY_DIR} ${PROJECT_VERSION})
add_custom_target(page ALL DEPENDS ${PROJECT_BINARY_DIR}/index.html)
