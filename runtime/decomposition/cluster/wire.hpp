// What travels between the ranks, as bytes. Every rank runs the same program on the same kind of machine.
//
// `carry` lists a type's members once, for a Packer and an Unpacker alike.
#pragma once

#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

#include "runtime/decomposition/evaluation/block_solvers.hpp"

namespace bmc {

enum class Request : std::uint8_t { load, plant, solve, keep, fetch_kept, unload, quit };
enum class Reply : std::uint8_t { done, stopped, trouble, out_of_memory };

class Packer {
 public:
  static constexpr bool reads = false;
  void raw(const void* data, std::size_t size) { bytes_.append(static_cast<const char*>(data), size); }
  /// The values are only read; `carry` takes them without const because it also serves the other way.
  template <class... Values>
  Packer& operator()(const Values&... values) {
    (carry(*this, const_cast<Values&>(values)), ...);
    return *this;
  }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

class Unpacker {
 public:
  static constexpr bool reads = true;
  explicit Unpacker(std::string bytes) : bytes_(std::move(bytes)) {}
  void raw(void* data, std::size_t size) { at_ += bytes_.copy(static_cast<char*>(data), size, at_); }
  template <class... Values>
  void operator()(Values&... values) {
    (carry(*this, values), ...);
  }
  template <class Value>
  Value take() {
    Value value{};
    carry(*this, value);
    return value;
  }
  [[nodiscard]] std::size_t size() const { return bytes_.size(); }

 private:
  std::string bytes_;
  std::size_t at_ = 0;
};

template <class Wire, class Value>
  requires std::is_trivially_copyable_v<Value>
void carry(Wire& wire, Value& value) {
  wire.raw(&value, sizeof value);
}

/// A vector or a string.
template <class Wire, class List>
  requires std::is_trivially_copyable_v<typename List::value_type> && (!std::is_trivially_copyable_v<List>)
void carry(Wire& wire, List& list) {
  auto size = static_cast<std::uint32_t>(list.size());
  wire(size);
  if constexpr (Wire::reads) list.resize(size);
  if (size > 0) wire.raw(list.data(), size * sizeof(typename List::value_type));
}

template <class Wire>
void carry(Wire& wire, SparseMatrix& matrix) {
  int rows = matrix.size();
  wire(rows);
  std::vector<Term> terms;
  for (int row = 0; row < rows; ++row) {
    if constexpr (!Wire::reads) terms.assign(matrix[row].begin(), matrix[row].end());
    wire(terms);
    if constexpr (Wire::reads) matrix.add_row(terms);
  }
}

/// Only what a block needs to know of a master, or of its own recourse problem.
template <class Wire>
void carry(Wire& wire, Problem& problem) {
  wire(problem.cost, problem.lower, problem.upper, problem.kind, problem.rows);
}

template <class Wire>
void carry(Wire& wire, Seed& seed) {
  wire(seed.basis.columns, seed.basis.rows, seed.nonzeros);
}

/// How much of an answer travels.
enum class Detail : std::uint8_t { cut, everything };

template <class Wire>
void carry_answers(Wire& wire, std::span<BlockAnswer> answers, Detail detail) {
  for (BlockAnswer& answer : answers) {
    wire(answer.verdict, answer.value, answer.cut.kind, answer.cut.source, answer.cut.constant, answer.cut.slope);
    if (detail == Detail::everything) wire(answer.levels, answer.multipliers);
  }
}

/// Neighbours that share a matrix still share it when they arrive.
template <class Wire, class Shared>
void carry_shared(Wire& wire, std::shared_ptr<const Shared>& own, const std::shared_ptr<const Shared>& previous) {
  bool is_same = own != nullptr && own == previous;
  wire(is_same);
  if constexpr (Wire::reads) {
    own = is_same ? previous : std::make_shared<const Shared>(wire.template take<Shared>());
  } else if (!is_same) {
    wire(*own);
  }
}

template <class Wire>
void carry_block(Wire& wire, Block& block, const Block& previous) {
  carry_shared(wire, block.recourse, previous.recourse);
  carry_shared(wire, block.technology, previous.technology);
  wire(block.row_lower, block.row_upper, block.weight, block.cost_row, block.name);
}

}  // namespace bmc
