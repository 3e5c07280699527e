# Unoptimised, and with a hook on each comparison that UBSan adds, one input takes tens of milliseconds. The hooks would
# help to guess keywords; parse.dict lists those instead.
target_compile_options(bmc_grammar PRIVATE -O1 -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
foreach(fuzzer parse_fuzzer data_fuzzer)
  add_executable(${fuzzer} ${fuzzer}.cpp)
  target_compile_options(${fuzzer} PRIVATE -O1)
  target_link_libraries(${fuzzer} PRIVATE bmc_grammar)
  target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
endforeach()

# Only the formats are built for it, and not the solvers.
file(GLOB_RECURSE readers ${PROJECT_SOURCE_DIR}/runtime/formats/*.cpp)
list(FILTER readers EXCLUDE REGEX "/smps/(writer|staged)\\.cpp$")
add_executable(formats_fuzzer formats_fuzzer.cpp ${readers} ${PROJECT_SOURCE_DIR}/compiler/matrix/problem.cpp
  ${PROJECT_SOURCE_DIR}/compiler/matrix/sparse_matrix.cpp)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
target_link_libraries(formats_fuzzer PRIVATE bmc_grammar pugixml::pugixml ZLIB::ZLIB)
target_compile_options(formats_fuzzer PRIVATE -O1 -fsanitize=fuzzer)
target_link_options(formats_fuzzer PRIVATE -fsanitize=fuzzer)
