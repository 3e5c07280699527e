// Feeds the readers of MPS, LP, SMPS and partition files. The first byte chooses the reader; those that need a model
// get a small fixed one. A model that is accepted must also read back from what bmc writes of it.
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>

#include "runtime/formats/annotations.hpp"
#include "runtime/formats/dec_reader.hpp"
#include "runtime/formats/lp_reader.hpp"
#include "runtime/formats/mps_reader.hpp"
#include "runtime/formats/smps/stoch_file.hpp"
#include "runtime/formats/writers.hpp"

namespace {

/// An InputError here is a fault, and must not be caught as a refusal.
void check_round_trip(const bmc::MatrixModel& model) noexcept {  // NOLINT(bugprone-exception-escape)
  using namespace bmc;
  const Portable portable(model.problem);
  const std::array trips{
      std::pair(without_semi_integers(portable).problem, read_mps(TextFile("again.mps", mps_text(portable, "m")))),
      std::pair(portable.problem, read_lp(TextFile("again.lp", lp_text(portable, "m"))))};
  for (const auto& [was, again] : trips) {
    const Problem& is = again.problem;
    if (is.sense != was.sense || is.cost != was.cost || is.lower != was.lower || is.upper != was.upper ||
        is.kind != was.kind)
      std::abort();
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace bmc;
  static const MatrixModel core = read_mps(
      TextFile("core", "ROWS\n N c\n L a\n G b\nCOLUMNS\n y c 1 a 1\n y b 1\n x c 3 b 1\nRHS\n B a 9 b 5\nENDATA\n"));
  static const Stages stages{{"first", "second"}, {0, 1}, {0, 1}};
  if (size == 0) return 0;
  try {
    const TextFile file("input", std::string(data + 1, data + size));
    if (data[0] == 'm') check_round_trip(read_mps(file));
    if (data[0] == 'l') check_round_trip(read_lp(file));
    if (data[0] == 'a') read_ann(file, core);
    if (data[0] == 'd') read_dec(file, core);
    if (data[0] == 't') read_time_file(file, core);
    if (data[0] == 's') read_stoch_file(file, core, stages);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
