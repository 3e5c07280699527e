// The reading position in one file, with all that moves it: `$onText`, the branches of `$ifThen`, and `$goto`.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/text/line.hpp"

namespace bmc::grammar {

/// What follows `dollar` in column 1, or two of them first on the line. Nothing if the line is no directive.
std::optional<std::string_view> directive_of(std::string_view line, char dollar);

/// The `.name` that may follow `$ifThen` and its kin.
std::string_view take_tag(std::string_view& rest);

class FileReader {
 public:
  /// `dollar` begins a directive, and may change. The bytes of every line that is passed are added to `work`.
  FileReader(const SourceFile& file, const char& dollar, std::size_t& work)
      : file_(file), rest_(file.text), dollar_(dollar), work_(work) {}

  [[nodiscard]] const SourceFile& file() const { return file_; }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  /// Without its end, which follows it in the file's text.
  std::string_view next_line() {
    const std::string_view line = take_line(rest_);
    work_ += line.size() + 1;
    return line;
  }

  /// The lines up to the directive `closing`, which is passed too. None if the file ends first.
  std::optional<std::string_view> take_block(std::string_view closing);

  /// In all of these, `name`, `tag` and `label` are parts of `line`.
  void skip_comment(const Line& line, std::string_view name);
  void open_block(const Line& line, std::string_view name, std::string_view tag);
  /// Notes an `$elseIf`, `$else` or `$endIf`, and tells whether a branch of its block has been taken already.
  bool next_branch(const Line& line, std::string_view name, std::string_view tag);
  /// Goes on with this branch, or else at the block's next `$elseIf`, `$else` or `$endIf`.
  void enter_branch(bool is_taken);
  void jump(const Line& line, std::string_view label);
  void exit();
  /// Fails if a block is still open.
  void finish() const;

 private:
  struct Block {
    Line opening;
    std::string tag;
    bool is_decided = false;
    bool has_else = false;
  };
  struct Directive {
    std::string_view name;
    std::string_view arguments;
    std::string_view from_line;  ///< The rest of the file, from the start of this line.
  };

  std::optional<Directive> next_directive();

  const SourceFile& file_;
  std::string_view rest_;
  const char& dollar_;
  std::size_t& work_;
  std::vector<Block> blocks_;
};

}  // namespace bmc::grammar
