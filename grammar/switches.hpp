// The directives that hold for a stretch of the text, and that the parser or the compiler must obey.
#pragma once

#include <cstdint>

namespace bmc {

/// Each is off at the start of the model.
enum class Switch : std::uint8_t {
  off_order,      ///< `$offOrder`: lags and `ord` take sets that are dynamic or out of order.
  multi,          ///< `$onMulti`: a second data statement merges with the first.
  multi_replace,  ///< `$onMultiR`: a second data statement replaces the first. Never on together with `multi`.
  eps,            ///< `$onEps`: a zero in a data statement is EPS.
  warning,        ///< `$onWarning`: data outside a symbol's domain is no error.
  end,            ///< `$onEnd`: `loop ... do ... endloop`.
  delimited,      ///< `$onDelim`: data is CSV.
  dot_l,          ///< `$onDotL`: outside an equation, a variable means its level.
  undf,           ///< `$onUndf`: a data file may hold UNDF.
  checked_calls,  ///< `$onCheckErrorLevel`: a `$call` that is skipped is an error.
};

}  // namespace bmc
