#include "runtime/formats/dec_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "compiler/partition/partition.hpp"
#include "grammar/text/take.hpp"
#include "grammar/wording/counted.hpp"
#include "runtime/formats/block_tags.hpp"
#include "runtime/formats/cards.hpp"

namespace bmc {
namespace {

constexpr int master = Partition::master;

/// None for a row or a column that has no place yet.
using Places = std::vector<std::optional<int>>;

struct Listing {
  Places rows;
  Places columns;
  bool omits_master_rows = false;  ///< It says so.
  bool is_closed = false;          ///< Its last list of rows is the master's, so no block's can be cut short.
};

class DecReader {
 public:
  DecReader(const TextFile& file, const MatrixModel& model)
      : file_(file),
        names_(*model.names),
        cards_(file, CardLayout::free, "\\"),
        listing_{Places(model.problem.row_count()), Places(model.problem.column_count())} {}

  Listing read() {
    while (const std::optional<std::string_view> word = next_word()) {
      const bool is_name = block_ && listed_names().find(*word) && *word != grammar::upper_case(*word);
      if (is_name || !read_keyword(*word)) place(*word);
    }
    if (!announced_) file_.refuse_as_cut_off("the file has no NBLOCKS");
    if (*announced_ != std::ssize(blocks_))
      file_.refuse_as_cut_off(fmt::format("NBLOCKS says {}, but the file has {}", *announced_, blocks_.size()));
    listing_.is_closed = listing_.is_closed && !is_incomplete_;
    return std::move(listing_);
  }

 private:
  [[nodiscard]] const NameList& listed_names() const { return lists_rows_ ? names_.rows : names_.columns; }

  bool read_keyword(std::string_view word) {
    const auto is = [&](std::string_view spellings) { return grammar::is_one_of(word, spellings); };
    if (is("NBLOCKS")) {
      announced_ = next_count(word);
    } else if (is("CONSDEFAULTMASTER")) {
      listing_.omits_master_rows = next_count(word) != 0;
    } else if (is("INCOMPLETE")) {
      is_incomplete_ = next_count(word) != 0;
    } else if (is("PRESOLVED")) {
      if (next_count(word) != 0)
        file_.refuse(word, "this decomposition is of a presolved model", "write one for the model as it was read");
    } else if (is("BLOCK BLOCKCONSS BLOCKCONS BLOCKVARS BLOCKVAR")) {
      begin_list(*blocks_.insert(next_count(word)).first, !is("BLOCKVARS BLOCKVAR"));
    } else if (is("MASTERCONSS MASTERCONS")) {
      begin_list(master, true);
    } else if (is("LINKINGVARS LINKINGVAR MASTERVARS MASTERVAR STATICVARS STATICVAR")) {
      begin_list(master, false);
    } else {
      return false;
    }
    return true;
  }

  void begin_list(int block, bool of_rows) {
    block_ = block;
    lists_rows_ = of_rows;
    if (of_rows) listing_.is_closed = block == master;
  }

  void place(std::string_view name) {
    if (!block_)
      file_.refuse(name, "did not expect " + cited(name) + " here", "expected NBLOCKS, BLOCK or MASTERCONSS");
    const std::string kind = lists_rows_ ? "row" : "column";
    std::optional<int>& known =
        (lists_rows_ ? listing_.rows : listing_.columns)[listed_names().require(file_, name, kind)];
    if (known && lists_rows_) file_.refuse(name, "row " + cited(name) + " is listed twice", "list it in one block");
    known = known.value_or(*block_) == *block_ ? *block_ : master;
  }

  /// A whole line counts as one word if it is a name with blanks.
  std::optional<std::string_view> next_word() {
    while (next_ >= cards_.words().size() || cards_.words()[next_].starts_with('\\')) {
      next_ = 0;
      if (!cards_.next()) return std::nullopt;
      const std::string_view line = grammar::trimmed(cards_.line());
      if (!block_ || !listed_names().find(line)) continue;
      next_ = cards_.words().size();
      return line;
    }
    return cards_.words()[next_++];
  }

  int next_count(std::string_view keyword) {
    const std::string_view word = next_word().value_or(file_.end());
    const std::optional<int> count = read_count(word);
    if (!count) file_.refuse(word, "a whole number is missing here", cited(keyword) + " takes one");
    return *count;
  }

  const TextFile& file_;
  const PlainNames& names_;
  Cards cards_;
  std::size_t next_ = 0;
  Listing listing_;
  std::optional<int> block_;
  bool lists_rows_ = true;
  bool is_incomplete_ = false;
  std::optional<int> announced_;
  std::set<int> blocks_;
};

/// What is wanted in two places goes to the master.
void merge(std::optional<int>& place, int block) { place = place.value_or(block) == block ? block : master; }

/// A row that is left out follows the columns that BLOCKVARS has placed.
void place_rows_by_columns(const Problem& problem, Listing& listing) {
  for (int row = 0; row < problem.row_count(); ++row) {
    if (listing.rows[row]) continue;
    for (const Term& term : problem.rows[row]) {
      if (const int block = listing.columns[term.index].value_or(master); block != master)
        merge(listing.rows[row], block);
    }
  }
}

std::optional<std::string> note_on_omitted_rows(const TextFile& file, const MatrixModel& model, const Places& rows) {
  const auto first = std::ranges::find(rows, std::optional<int>{});
  if (first == rows.end()) return std::nullopt;
  return fmt::format(
      "{} leaves out {}, which the master gets; the first is {}. The file may be cut off; if not, end it with a line "
      "MASTERCONSS.",
      file.name(), counted(std::count(first, rows.end(), std::optional<int>{}), "row"),
      cited(model.names->rows[static_cast<int>(first - rows.begin())]));
}

}  // namespace

DecPartition read_dec(const TextFile& file, const MatrixModel& model) {
  const Problem& problem = model.problem;
  Listing listing = DecReader(file, model).read();
  if (!listing.omits_master_rows) place_rows_by_columns(problem, listing);
  for (int row = 0; row < problem.row_count(); ++row) {
    for (const Term& term : problem.rows[row]) merge(listing.columns[term.index], listing.rows[row].value_or(master));
  }
  // A subproblem can hold neither a semicontinuous column nor a member of an SOS set.
  std::vector<int> blocks(problem.column_count());
  for (int column = 0; column < problem.column_count(); ++column)
    blocks[column] = is_semi(problem.kind[column]) ? master : listing.columns[column].value_or(master);
  for (const SosSet& set : problem.sos) {
    for (const int column : set.columns) blocks[column] = master;
  }
  const bool is_whole_file = listing.omits_master_rows || listing.is_closed;
  return {tags_of_blocks(blocks), is_whole_file ? std::nullopt : note_on_omitted_rows(file, model, listing.rows)};
}

}  // namespace bmc
