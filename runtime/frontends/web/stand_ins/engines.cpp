// The page has bmc's own engines only. The callers of a library ask for it first.
#include <stdexcept>

#include "runtime/engines/coin/cbc.hpp"
#include "runtime/engines/coin/cgl.hpp"
#include "runtime/engines/coin/clp.hpp"
#include "runtime/engines/coin/presence.hpp"
#include "runtime/engines/highs/highs.hpp"

namespace bmc {
namespace {

[[noreturn]] void absent() { throw std::logic_error("a library was called that the page does not have"); }

}  // namespace

bool has_coin() { return false; }
std::string describe_coin() { return "no CBC in the page"; }

const HighsLibrary& highs_library() {
  static const HighsLibrary none{.absence = "the page has bmc's own engines only"};
  return none;
}

LpClaim solve_by_clp_dual(const LpView&, const Units&, const Basis*, const Stop&) { absent(); }
LpClaim solve_by_clp_primal(const LpView&, const Units&, const Basis*, const Stop&) { absent(); }
LpClaim solve_by_highs(const LpView&, const Units&, const Basis*, const Stop&) { absent(); }
std::unique_ptr<MipEngine> make_cbc(const Problem&, const Basis&, Gap, Effort, const Stop&) { absent(); }
std::unique_ptr<MipEngine> make_highs(const Problem&, Gap, Effort, const Stop&) { absent(); }
std::vector<Inequality> cgl_cuts(const Problem&, const Basis&, const Stop&) { absent(); }

}  // namespace bmc
