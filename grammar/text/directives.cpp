#include "grammar/text/directives.hpp"

#include <fmt/core.h>

#include <new>

#include "grammar/limits.hpp"
#include "grammar/text/catalogue.hpp"
#include "grammar/text/comments.hpp"
#include "grammar/text/condition.hpp"
#include "grammar/text/data_directives.hpp"
#include "grammar/text/file_reader.hpp"
#include "grammar/text/formula.hpp"

namespace bmc::grammar {
namespace {

namespace fs = std::filesystem;

Reach reach_of(std::string_view directive) {
  const std::string name = lower_case(directive);
  if (name.ends_with("global")) return Reach::global;
  return name.ends_with("local") ? Reach::local : Reach::scoped;
}

/// Quoted text, after which other directives may follow, or else the rest of the line.
std::string_view take_value(std::string_view& rest, char dollar) {
  rest = trimmed(rest);
  const std::size_t size = quoted_size(rest, 0);
  const std::string_view after = trimmed(rest.substr(size));
  return size > 0 && (after.empty() || after.front() == dollar) ? take_argument(rest) : take(rest, rest.size());
}

bool has_numeric_cell(std::string_view row) {
  return std::adjacent_find(row.begin(), row.end(), [](char sign, char next) {
           return (sign == ',' || sign == ';' || sign == '\t') && (is_digit(next) || next == '-');
         }) != row.end();
}

class Preprocessor {
 public:
  Preprocessor(const SourceFile& model, SourceMap& map, Workspace& workspace)
      : model_(model),
        map_(map),
        includes_(model, map, workspace),
        data_(workspace, outline_, dialect_,
              [this](const Line& line, std::string_view part) { return mark(line, part); }) {}

  Preprocessed run(const Circumstances& around) && {
    text_.reserve(model_.text.size());
    variables_.enter_file(model_.name, {});
    for (const auto& [name, value] : around.definitions) variables_.set(Reach::scoped, name, value);
    for (std::size_t k = 0; around.given && k < around.given->entries.size(); ++k)
      outline_.note_load(around.given->entries[k].name, &around.given->entries[k], false);
    read(model_);
    comments_.finish();
    return {std::move(text_), std::move(data_.log), is_stopped_, std::move(data_.statements)};
  }

 private:
  FileReader& reader() { return *readers_.back(); }

  // Lines

  void read(const SourceFile& file) {
    FileReader in(file, dollar_, work_);
    readers_.push_back(&in);
    const bool is_csv = dialect_.is_on(Switch::delimited) && file.is_csv();
    while (!in.at_end() && !is_stopped_) {
      const std::string_view written = in.next_line();
      try {
        if (!is_csv) {
          read_line(written);
        } else if (!comments_.is_comment_line(written)) {
          copy(written);
        } else if (has_numeric_cell(written)) {
          fail(written, "this row may be data or a comment", "Put its label in quotes, or remove the row.");
        }
      } catch (const std::bad_alloc&) {
        text_ = std::string();
        fail(written, "there is not enough memory for the model's text", "Include less data.");
      }
      if (text_.size() > max_text_bytes) fail(written, "the model's text is larger than 512 MiB", "Include less data.");
      if (work_ > max_repeated_bytes + (8 * includes_.bytes())) {
        fail(written, "the directives have produced or repeated more than 64 MiB of text",
             "Look for a $goto or an include that never ends.");
      }
    }
    if (!is_stopped_) in.finish();
    readers_.pop_back();
  }

  [[noreturn]] void fail(std::string_view written, std::string cause, std::string remedy) {
    throw InputError({locate(reader().file(), written), std::move(cause), std::move(remedy)});
  }

  /// Nearly all lines come this way.
  void copy(std::string_view written) {
    const std::string_view with_end(written.data(), written.size() + 1);
    text_ += with_end;
    map_.add_copy(reader().file(), with_end);
  }

  void read_line(std::string_view written) {
    if (comments_.is_comment_line(written)) return;
    if (const auto directive = directive_of(written, dollar_)) {
      const Line line = substituted(Line(reader().file(), *directive));
      run_line(line, line.text(), written);
    } else if (comments_.are_active() || !macros_.empty() || written.find('%') != std::string_view::npos) {
      emit(prepared(written), written);
    } else {
      copy(written);
    }
  }

  Line substituted(Line line) {
    line = variables_.substitute(std::move(line));
    work_ += line.text().size();
    return line;
  }

  Line prepared(std::string_view written) {
    return comments_.strip(substituted(comments_.within_margins(Line(reader().file(), written), dialect_.tab_width())));
  }

  /// `written` is the line of the file that `line` comes from.
  void emit(Line line, std::string_view written) {
    if (!macros_.empty()) {
      for (int joined = 0; joined < max_nesting && !reader().at_end() && macros_.ends_in_call(line.text()); ++joined) {
        written = reader().next_line();
        if (!comments_.is_comment_line(written)) join(line, prepared(written));
      }
      line = macros_.expand(line, work_);
    }
    line.emit(text_, map_);
    copy(written.substr(written.size()));
  }

  static void join(Line& line, const Line& next) {
    line.append(next, next.text().substr(0, 0), " ");
    line.append(next, next.text());
  }

  Span mark(const Line& line, std::string_view part) {
    const auto begin = static_cast<Offset>(text_.size());
    Line blank = Line::like(line);
    blank.append(line, part, "\n");
    blank.emit(text_, map_);
    return {begin, begin + 1};
  }

  // Directives

  /// Runs the directives in `rest`, and the statement that may follow a condition.
  void run_line(const Line& line, std::string_view rest, std::string_view written) {
    for (drop_blanks(rest); !rest.empty() && !comments_.begins_comment(rest); drop_blanks(rest)) {
      take_while(rest, [&](char c) { return c == dollar_; });
      const std::string_view name = take_word(rest);
      if (run_condition(line, name, rest)) {
        drop_blanks(rest);
        if (rest.empty() || rest.front() == dollar_) continue;
        if (!comments_.is_comment_line(rest)) emit(comments_.strip(line.slice(rest)), written);
        return;
      }
      if (!run_setting(line, name, rest) && !run_variable(line, name, rest) && !run_flow(line, name, rest) &&
          !run_data(line, name, rest)) {
        refuse_directive(line, name);
      }
      if (trimmed(rest) == ";") return;
    }
  }

  /// Leaves in `rest` what is to run.
  bool run_condition(const Line& line, std::string_view name, std::string_view& rest) {
    const auto test = [&] {
      return take_condition(line, name, rest, {variables_, macros_, includes_, reader().file(), outline_});
    };
    bool holds = true;
    if (is_one_of(name, "if ifI ifE")) {
      holds = test();
      if (!holds && trimmed(rest).empty()) reader().next_line();  // A bare test governs the next line.
    } else if (is_one_of(name, "ifThen ifThenI ifThenE")) {
      reader().open_block(line, name, take_tag(rest));
      holds = test();
      reader().enter_branch(holds);
    } else if (is_one_of(name, "elseIf elseIfI elseIfE else")) {
      holds = !reader().next_branch(line, name, take_tag(rest)) && (same_word(name, "else") || test());
      reader().enter_branch(holds);
    } else if (same_word(name, "endIf")) {
      reader().next_branch(line, name, take_tag(rest));
    } else if (same_word(name, "label")) {
      take_argument(rest);
    } else {
      return false;
    }
    if (!holds) take(rest, rest.size());
    return true;
  }

  bool run_setting(const Line& line, std::string_view name, std::string_view& rest) {
    if (same_word(name, "dollar")) {
      dollar_ = take_mark(line, name, rest, 1).front();
    } else if (same_word(name, "tabIn")) {
      dialect_.tab_stop = take_count(line, name, rest);
      map_.set_dialect(dialect_);
    } else if (set_switch(name, dialect_)) {
      map_.set_dialect(dialect_);
    } else {
      return comments_.configure(line, name, rest) || skip_ignored(name, rest);
    }
    return true;
  }

  bool run_variable(const Line& line, std::string_view name, std::string_view& rest) {
    const auto take_name = [&] {
      const std::string_view variable = take_word(rest);
      if (variable.empty()) {
        line.fail(variable, fmt::format("expected a name after ${}", name), "Write, for example, $set size 10");
      }
      return variable;
    };
    if (is_one_of(name, "set setLocal setGlobal")) {
      const std::string_view variable = take_name();
      rest = comments_.before_comment(rest);
      const std::string_view value = take_value(rest, dollar_);
      if (value.size() > max_value_bytes) line.fail(variable, "this value is longer than 1 MiB", "Use $include.");
      variables_.set(reach_of(name), variable, value);
    } else if (is_one_of(name, "eval evalLocal evalGlobal")) {
      const std::string_view variable = take_name();
      rest = comments_.before_comment(rest);
      const double value = evaluate(line, take_value(rest, dollar_), outline_);
      variables_.set(reach_of(name), variable, fmt::format("{:.15g}", value + 0.0));  // -0 + 0 is 0.
    } else if (is_one_of(name, "drop dropLocal dropGlobal")) {
      variables_.drop(reach_of(name), take_name());
    } else if (same_word(name, "setArgs")) {
      variables_.name_arguments(take(rest, rest.size()));
    } else if (same_word(name, "shift")) {
      variables_.shift();
    } else if (same_word(name, "macro")) {
      define_macro(line.slice(comments_.before_comment(take(rest, rest.size()))));
    } else {
      return false;
    }
    return true;
  }

  /// A backslash at the end goes on with the next line.
  void define_macro(Line part) {
    Line definition = Line::like(part);
    for (std::string_view text = trimmed(part.text()); text.ends_with('\\'); text = trimmed(part.text())) {
      join(definition, part.slice(text.substr(0, text.size() - 1)));
      part = prepared(reader().next_line());
    }
    join(definition, part);
    macros_.define(definition, definition.text());
  }

  bool run_flow(const Line& line, std::string_view name, std::string_view& rest) {
    if (same_word(name, "onText")) {
      reader().skip_comment(line, name);
    } else if (is_one_of(name, "include batInclude")) {
      include(line, same_word(name, "batInclude"), trimmed(comments_.before_comment(rest)));
    } else if (same_word(name, "goto")) {
      if (++jumps_ > max_jumps) {
        line.fail(name, fmt::format("$goto has jumped more than {} times", max_jumps), "Make its loop end.");
      }
      reader().jump(line, take_argument(rest));
    } else if (same_word(name, "exit")) {
      reader().exit();
    } else if (same_word(name, "stop")) {
      is_stopped_ = true;
    } else if (same_word(name, "terminate") || (same_word(name, "abort") && same_word(take_tag(rest), ".noError"))) {
      if (!trimmed(rest).empty()) log(rest);
      is_stopped_ = true;
      data_.statements.clear();
      text_.clear();  // Unlike $stop, these run none of the statements above them.
    } else if (is_one_of(name, "abort error")) {
      const std::string_view message = take_value(rest, dollar_);
      line.fail(name, message.empty() ? fmt::format("stopped by ${}", name) : std::string(message), "");
    } else if (is_one_of(name, "log warning")) {
      log(rest);
    } else {
      return false;
    }
    take(rest, rest.size());
    return true;
  }

  bool run_data(const Line& line, std::string_view name, std::string_view& rest) {
    if (is_one_of(name, "onEcho onEchoS onEchoV")) {
      std::string text;
      for (const Line& each : block_lines(line, name, "offEcho", to_lower(name.back()) != 'v'))
        text.append(each.text()).append("\n");
      data_.echo(line, comments_.before_comment(rest), std::move(text));
    } else if (is_one_of(name, "onPut onPutS onPutV")) {
      for (const Line& each : block_lines(line, name, "offPut", to_lower(name.back()) == 's')) emit_put(each);
    } else if (data_.run(line, name, comments_.before_comment(rest))) {
      if (data_.error_level() != std::exchange(outline_.error_level, data_.error_level()))
        variables_.set(Reach::global, "system.errorLevel", std::to_string(outline_.error_level));
    } else {
      return false;
    }
    take(rest, rest.size());
    return true;
  }

  std::vector<Line> block_lines(const Line& line, std::string_view name, std::string_view closing, bool substitutes) {
    std::optional<std::string_view> block = reader().take_block(closing);
    if (!block)
      line.fail(name, fmt::format("this ${} is never closed", name),
                fmt::format("End it with ${} in column 1.", closing));
    std::vector<Line> lines;
    while (!block->empty()) {
      const Line written(reader().file(), take_line(*block));
      lines.push_back(substitutes ? substituted(written) : written);
    }
    return lines;
  }

  /// In pieces, since a text cannot hold its own quote.
  void emit_put(const Line& line) {
    std::string statement = "put";
    for (std::string_view rest = line.text(); !rest.empty();)
      statement += rest.starts_with('"') ? fmt::format(" '{}':0", take(rest, 1))
                                         : fmt::format(" \"{}\":0", take(rest, rest.find('"')));
    Line put = Line::like(line);
    put.append(line, line.text(), statement + " /;\n");
    put.emit(text_, map_);
  }

  void log(std::string_view rest) {
    std::string& message = data_.log.emplace_back(take_value(rest, dollar_));
    std::replace_if(message.begin(), message.end(), is_control, '?');
  }

  void include(const Line& line, bool has_arguments, std::string_view rest) {
    if (!has_arguments && rest.ends_with(';')) rest.remove_suffix(1);
    std::string_view name = has_arguments ? take_argument(rest) : take_value(rest, dollar_);
    if (name.ends_with(';')) name.remove_suffix(1);
    const SourceFile& file = includes_.load(line, name, reader().file());
    if (readers_.size() > max_include_depth) {
      // A file may include itself, as long as a condition ends that.
      const auto is_same = [&](const FileReader* open) {
        std::error_code error;
        return fs::equivalent(open->file().name, file.name, error);
      };
      if (std::any_of(readers_.begin(), readers_.end(), is_same)) {
        line.fail(name, fmt::format("'{}' includes itself", fs::path(file.name).filename().string()),
                  "Remove this $include.");
      }
      line.fail(name, fmt::format("includes are nested more than {} deep", max_include_depth),
                "Include the files from the model itself.");
    }
    std::vector<std::string> arguments;
    if (has_arguments) arguments.emplace_back(name);
    while (has_arguments && !trimmed(rest).empty()) arguments.emplace_back(take_argument(rest));
    variables_.enter_file(file.name, std::move(arguments));
    read(file);
    variables_.leave_file();
  }

  const SourceFile& model_;
  SourceMap& map_;
  std::string text_;

  std::size_t work_ = 0;  ///< Bytes read and written, against the limit on repetition.
  std::size_t jumps_ = 0;
  bool is_stopped_ = false;
  char dollar_ = '$';
  Dialect dialect_;
  Includes includes_;
  Variables variables_;
  Comments comments_;
  Macros macros_;
  Outline outline_{text_, map_, work_};
  DataDirectives data_;
  std::vector<FileReader*> readers_;  ///< From the model to the file being read.
};

}  // namespace

Preprocessed run_directives(SourceFile file, const Circumstances& around, SourceMap& map) {
  return Preprocessor(map.add_file(std::move(file)), map, *around.workspace).run(around);
}

}  // namespace bmc::grammar
