find_package(ICU REQUIRED COMPONENTS uc)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

bmc_find_sources(sources grammar)
bmc_find_sources(exchange grammar/data grammar/tools)
list(REMOVE_ITEM sources ${exchange})
bmc_join_sources(grammar sources)
bmc_join_sources(exchange exchange)
bmc_library(grammar STATIC ${sources} ${exchange})
target_link_libraries(bmc_grammar PUBLIC fmt::fmt absl::flat_hash_map absl::flat_hash_set Boost::headers
  PRIVATE ICU::uc Iconv::Iconv nlohmann_json::nlohmann_json ZLIB::ZLIB)
