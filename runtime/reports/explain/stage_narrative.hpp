// The passes of `nested` and `sddp`, told as they happen: each stage's LP, and how its outcomes give a cut.
#pragma once

#include <set>
#include <string>

#include "runtime/decomposition/observer.hpp"
#include "runtime/reports/explain/notation.hpp"
#include "runtime/reports/explain/text_page.hpp"

namespace bmc::explain {

class StageNarrative : public Observer {
 public:
  StageNarrative(TextPage& page, Sense sense, Mode mode);

  void on_stage(const StageEvent& event) override;
  void on_cycle(const Cycle& cycle) override;

 private:
  /// False once a brief page is full.
  bool open_cycle();
  void write_stage(const StageEvent& event, const Notation& notation);
  void write_outcomes(const StageEvent& event, const Notation& notation);

  TextPage& page_;
  Sense sense_;
  std::int64_t first_line_;
  std::int64_t cycle_ = 1;
  bool is_cycle_open_ = false;
  bool is_full_ = false;
  std::set<std::string, std::less<>> introduced_;
};

}  // namespace bmc::explain
