#include "runtime/reports/explain/own_cut_listing.hpp"

namespace bmc::explain {

void write_own_cut(Page& page, const Notation& notation, const OwnCut& cut) {
  const NameOf theta_name = [&](int block) {
    return block != all_subproblems       ? notation.theta(block)
           : notation.groups.count() == 1 ? notation.theta(0)
                                          : "(all thetas)";
  };
  const double sign = cut.thetas.empty() ? 1 : notation.sign;
  const Sum left =
      cut.thetas.empty() ? notation.over_master(page, 1, 0, cut.terms) : Sum(page).add(cut.thetas, 1, theta_name);
  const Sum right =
      cut.thetas.empty() ? Sum(page).add(cut.lower) : notation.over_master(page, -sign, -cut.lower, cut.terms);
  page.formula(to_string(cut.name) + ":  ", related(left, sign > 0 ? ">=" : "<=", right), Ink::accent);
}

std::optional<Cut> as_benders_cut(const Notation& notation, const OwnCut& cut) {
  if (cut.thetas.empty()) return cut.as_cut({0, 1});
  const auto [block, value] = cut.thetas.front();
  if (cut.thetas.size() > 1 || value < 0 || (block == all_subproblems && notation.groups.count() > 1))
    return std::nullopt;
  return cut.as_cut({std::max(block, 0), value});
}

}  // namespace bmc::explain
