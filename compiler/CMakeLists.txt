# Names are resolved once, however often a statement runs. Loading the data is the exception.
bmc_find_sources(sources compiler)
bmc_find_sources(resolve compiler/resolve)
list(FILTER resolve EXCLUDE REGEX "/data\\.cpp$")
list(REMOVE_ITEM sources ${resolve})
bmc_join_sources(compiler sources)
bmc_join_sources(resolve resolve)
bmc_optimise(-O1 ${resolve})

bmc_library(compiler STATIC ${sources} ${resolve})
target_link_libraries(bmc_compiler PUBLIC bmc_grammar)
