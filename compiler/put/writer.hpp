// Runs the `put` statements. A file reaches the disk whole, when it is closed or when the run has come to its end.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "compiler/evaluate/evaluator.hpp"
#include "compiler/execute/script.hpp"
#include "compiler/put/document.hpp"
#include "compiler/run.hpp"

namespace bmc::compiler {

/// The symbol whose attributes are those of the current file, as in `file.cc`.
inline constexpr const char* current_file_name = "file";

class PutWriter {
 public:
  PutWriter(const SymbolTable& symbols, Evaluator& evaluator, const Host& host)
      : symbols_(symbols), evaluator_(evaluator), host_(host), mirror_(symbols.find(current_file_name)) {}

  void write(const Put& put, Span span);
  /// The lines of a `put_utility`, as pairs of a command and its text. It runs `ren` itself.
  std::vector<std::pair<std::string, std::string>> commands_of(const Put& put, Span span);
  /// To be called when an attribute of `file` has been assigned to.
  void note_change(const Symbol& file);
  void close_all();

 private:
  struct File {
    Symbol* symbol = nullptr;
    Document document;
    bool is_open = false;
    bool appends = false;  ///< As `.ap` said when it was opened.
    std::size_t checked_size = 0;
  };

  void choose(Symbol& file);
  File& open_current(Span span);
  void close(File& file);
  void write(const PutItem& item, Document& document, Document::Area area);
  std::size_t width_of(const PutItem& item, const Document& document);
  std::string content(const PutItem& item, const Document& document, std::size_t width);
  std::string element(const PutItem& item, const Document& document);
  std::size_t whole_number(const Expression& expression, std::size_t least, std::size_t most, const char* what);

  const SymbolTable& symbols_;
  Evaluator& evaluator_;
  const Host& host_;
  Symbol* mirror_;
  std::map<int, File> files_;  ///< By Symbol::number.
  File* current_ = nullptr;
};

}  // namespace bmc::compiler
