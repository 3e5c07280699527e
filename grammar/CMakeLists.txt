find_package(ICU REQUIRED COMPONENTS uc)
find_package(Iconv REQUIRED)

bmc_find_sources(sources grammar)
bmc_join_sources(grammar sources)
bmc_library(grammar STATIC ${sources})
target_link_libraries(bmc_grammar PUBLIC fmt::fmt absl::flat_hash_map absl::flat_hash_set Boost::headers PRIVATE ICU::uc Iconv::Iconv)
