#include "grammar/text/file_reader.hpp"

#include <fmt/core.h>

#include "grammar/limits.hpp"

namespace bmc::grammar {
namespace {

bool opens_block(std::string_view name) { return is_one_of(name, "ifThen ifThenI ifThenE"); }

}  // namespace

std::optional<std::string_view> directive_of(std::string_view line, char dollar) {
  const bool in_column_one = line.starts_with(dollar);
  drop_blanks(line);
  if (line.size() > 1 && line[0] == dollar && line[1] == dollar) return line.substr(2);
  if (in_column_one) return line.substr(1);
  return std::nullopt;
}

std::string_view take_tag(std::string_view& rest) {
  if (!rest.starts_with('.')) return rest.substr(0, 0);
  return take_while(rest, [](char c) { return !is_blank(c); });
}

std::optional<std::string_view> FileReader::take_block(std::string_view closing) {
  for (const char* const begin = rest_.data(); !at_end();) {
    const char* const end = rest_.data();
    auto directive = directive_of(next_line(), dollar_);
    if (directive && same_word(take_word(*directive), closing)) return std::string_view(begin, end);
  }
  return std::nullopt;
}

void FileReader::skip_comment(const Line& line, std::string_view name) {
  if (!take_block("offText")) {
    line.fail(name, "this $onText is never closed", "End the comment with $offText in column 1.");
  }
}

std::optional<FileReader::Directive> FileReader::next_directive() {
  while (!at_end()) {
    const std::string_view from_line = rest_;
    auto directive = directive_of(next_line(), dollar_);
    if (!directive) continue;
    const std::string_view name = take_word(*directive);
    if (is_one_of(name, "onEcho onEchoS onEchoV onPut onPutS onPutV")) {
      take_block(to_lower(name[2]) == 'e' ? "offEcho" : "offPut");
    } else if (same_word(name, "onText")) {
      take_block("offText");
    } else {
      return Directive{name, *directive, from_line};
    }
  }
  return std::nullopt;
}

void FileReader::open_block(const Line& line, std::string_view name, std::string_view tag) {
  if (blocks_.size() == max_nesting) {
    line.fail(name, fmt::format("this is nested more than {} levels deep", max_nesting), "Close blocks with $endIf.");
  }
  blocks_.push_back({line.slice(name), std::string(tag)});
}

bool FileReader::next_branch(const Line& line, std::string_view name, std::string_view tag) {
  if (blocks_.empty()) line.fail(name, fmt::format("this ${} has no $ifThen", name), "Open the block in this file.");
  Block& block = blocks_.back();
  if (!same_word(tag, block.tag)) {
    line.fail(name, fmt::format("${}{} does not match $ifThen{}", name, tag, block.tag), "Give both the same tag.");
  }
  const bool is_decided = block.is_decided;
  if (same_word(name, "endIf")) {
    blocks_.pop_back();
  } else if (std::exchange(block.has_else, same_word(name, "else"))) {
    line.fail(name, fmt::format("this ${} follows the block's $else", name), "Make $else the last branch.");
  }
  return is_decided;
}

void FileReader::enter_branch(bool is_taken) {
  if (is_taken) {
    blocks_.back().is_decided = true;
    return;
  }
  int depth = 0;
  while (const auto directive = next_directive()) {
    if (depth == 0 && is_one_of(directive->name, "elseIf elseIfI elseIfE else endIf")) {
      rest_ = directive->from_line;
      return;
    }
    depth += (opens_block(directive->name) ? 1 : 0) - (same_word(directive->name, "endIf") ? 1 : 0);
  }
}

/// Takes the next such label, or else the file's first. The blocks round it are open, as if their branch was taken.
void FileReader::jump(const Line& line, std::string_view label) {
  const auto find_label = [&] {
    while (auto directive = next_directive()) {
      if (opens_block(directive->name)) {
        const Line opening(file_, {directive->name.begin(), directive->arguments.end()});
        open_block(opening, opening.text().substr(0, directive->name.size()), take_tag(directive->arguments));
        enter_branch(true);
      } else if (same_word(directive->name, "endIf") && !blocks_.empty()) {
        blocks_.pop_back();
      } else if (same_word(directive->name, "label") && same_word(take_argument(directive->arguments), label)) {
        rest_ = directive->from_line;
        return true;
      }
    }
    return false;
  };
  const std::size_t work_before = work_;
  if (find_label()) return;
  rest_ = file_.text;
  blocks_.clear();
  if (!find_label()) {
    line.fail(label, fmt::format("this file has no $label {}", label), "Add the label, or mend its name.");
  }
  work_ = work_before + ((work_ - work_before) / 16);  // Searching is that much quicker than running.
}

void FileReader::exit() {
  take(rest_, rest_.size());
  blocks_.clear();
}

void FileReader::finish() const {
  if (blocks_.empty()) return;
  const Line& opening = blocks_.back().opening;
  opening.fail(opening.text(), "this $ifThen is never closed", "End the block with $endIf in the same file.");
}

}  // namespace bmc::grammar
