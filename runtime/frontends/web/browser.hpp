// The calls between the program and the worker that runs it. imports.js has the other side.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bmc::web {

enum class Channel : std::uint8_t { out, errors, results, explanation, marks };

extern "C" {
/// The program. Each word of its command line ends in a NUL. Returns the exit code.
int bmc_run(const char* words, std::size_t size);

/// The text is UTF-8, and may end in the middle of a character.
void bmc_write(Channel channel, const char* text, std::size_t size);
bool bmc_is_pulse_due();
/// Lets the worker pass on what was written, and hear from the page. True once the user has pressed Stop.
bool bmc_pulse();

/// Normal form C of the text, which the caller frees.
char* bmc_compose(const char* text, std::size_t size);
int bmc_fold_case(int character);
bool bmc_is_combining(int character);
}

}  // namespace bmc::web
