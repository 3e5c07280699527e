#include "grammar/text/unicode_tables.hpp"

#include <boost/nowide/utf/utf.hpp>
#include <cstdlib>
#include <iterator>
#include <memory>
#include <new>

#include "runtime/frontends/web/browser.hpp"
#include "runtime/reports/terminal.hpp"

namespace bmc::grammar {

std::string composed(std::string_view text) {
  const std::unique_ptr<char, void (*)(void*)> result(web::bmc_compose(text.data(), text.size()), std::free);
  if (!result) throw std::bad_alloc();
  return result.get();
}

int folded_case(int character) { return web::bmc_fold_case(character); }

int screen_width(int character) {
  if (web::bmc_is_combining(character)) return 0;
  std::string text;
  boost::nowide::utf::utf_traits<char>::encode(character, std::back_inserter(text));
  return static_cast<int>(display_width(text));
}

}  // namespace bmc::grammar
