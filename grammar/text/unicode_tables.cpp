#include "grammar/text/unicode_tables.hpp"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <new>

namespace bmc::grammar {

std::string composed(std::string_view text) {
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* form = icu::Normalizer2::getNFCInstance(status);
  if (form != nullptr) form->normalizeUTF8(0, {text.data(), static_cast<int>(text.size())}, sink, nullptr, status);
  if (U_FAILURE(status)) throw std::bad_alloc();  // The tables are built in, so only memory can fail.
  return result;
}

int folded_case(int character) { return u_foldCase(character, U_FOLD_CASE_DEFAULT); }

int screen_width(int character) {
  if ((U_GET_GC_MASK(character) & (U_GC_MN_MASK | U_GC_ME_MASK)) != 0) return 0;
  const int width = u_getIntPropertyValue(character, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

}  // namespace bmc::grammar
