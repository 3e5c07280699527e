#include "compiler/resolve/callbacks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compiler/fault.hpp"

namespace bmc::compiler {

void CallbackRegister::open(const ast::Callback& written, const SymbolTable& symbols) {
  const Symbol& model = symbols.get(written.model, Kind::model);
  const auto* occasion = std::ranges::find(occasion_names, lower_case(written.occasion.text));
  if (occasion == occasion_names.end()) {
    const std::vector<std::string> known(occasion_names.begin(), occasion_names.end());
    throw Fault(written.occasion.span, fmt::format("there is no callback '{}'", written.occasion.text),
                suggest(written.occasion.text, known, "use candidate, evaluated or fractional"));
  }
  if (solved_inside_.contains(&model)) {
    throw Fault(written.model.span, fmt::format("the model '{}' is solved inside an earlier callback", model.name),
                "move this callback before that one; no solve may lead back to its own callback");
  }
  open_ = {&model, static_cast<std::size_t>(occasion - occasion_names.begin()), {}};
}

CallbackRegister::Callbacks CallbackRegister::for_solve_of(const Symbol& model, Span span) {
  if (open_ && open_->model == &model) {
    throw Fault(span, fmt::format("the model '{}' is solved inside its own callback", model.name),
                "solve another model here; the loop goes on by itself after the callback");
  }
  if (open_) solved_inside_.insert(&model);
  return in_force_[&model];
}

void CallbackRegister::note_cut(std::span<const Symbol* const> variables, Span span) {
  if (!open_)
    throw Fault(span, "this 'cut' is outside any callback",
                "put it in callback(m.candidate, ...), or add the equation to the model");
  open_->variables.insert(open_->variables.end(), variables.begin(), variables.end());
}

void CallbackRegister::close(Script body) {
  if (!open_) return;
  in_force_[open_->model][open_->occasion] =
      body.empty() ? nullptr : std::make_shared<const Callback>(Callback{std::move(body), std::move(open_->variables)});
  open_.reset();
}

}  // namespace bmc::compiler
