// CTest runs the property tests a second time on bmc's own engines, as the page has them. The page has no threads
// either.
#include "runtime/engines/coin/presence.hpp"
#include "runtime/machine/threads.hpp"

namespace bmc::test {
namespace {

const bool has_no_threads = !has_coin() && (forgo_threads(), true);

}  // namespace
}  // namespace bmc::test
