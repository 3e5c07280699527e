#include "runtime/reports/explain/block_cut_listing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

#include "runtime/reports/explain/algebra.hpp"
#include "runtime/reports/wording.hpp"

namespace bmc::explain {
namespace {

std::string argument_for(const Notation& notation, const BlockCut& cut) {
  std::vector<std::string> names;
  names.reserve(cut.sources.size());
  for (const int row : cut.sources) names.push_back(notation.parts.row_name(notation.parts.blocks[cut.block], row));
  const std::string rows = fmt::format("{}{}", names.size() > 1 ? "a sum of " : "", fmt::join(names, ", "));
  switch (cut.family) {
    case CutFamily::big_m:
      return fmt::format("It is {}, with no larger a coefficient on a binary than the bounds call for.", rows);
    case CutFamily::rounding:
      return fmt::format("It is the mixed-integer rounding of {}, with each variable counted from its nearest bound.",
                         rows);
    default:
      return fmt::format(
          "It is a flow-path cut on {}: a flow that is switched on need only meet the demand from there on.", rows);
  }
}

}  // namespace

void write_block_cuts(Page& page, const Notation& notation, std::span<const BlockCut> cuts) {
  constexpr std::size_t most_block_cuts = 4;
  page.gap();
  if (cuts.empty())
    return page.say("The rows of `block-cuts` have closed too little of the gap, and are taken out. Their cuts stay.");
  page.say(
      fmt::format("`block-cuts` adds {} that every integral solution meets, and the last point does not. Each is a "
                  "little looser than on paper, for safety against rounding.",
                  counted(std::ssize(cuts), "row")));
  const std::size_t shown = page.shown(cuts.size(), most_block_cuts);
  for (const BlockCut& cut : cuts.first(shown)) {
    const Block& block = notation.parts.blocks[cut.block];
    page.formula(fmt::format("{} in {}:  ", notation.parts.row_name(block, cut.row), notation.block(cut.block)),
                 block_row(page, notation, block, cut.row));
    page.say(argument_for(notation, cut));
  }
  if (shown < cuts.size()) page.say(fmt::format("... and {}.", counted(cuts.size() - shown, "more row")));
}

}  // namespace bmc::explain
