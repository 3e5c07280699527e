// Flat hash tables. Abseil's need a compiled library, which WebAssembly lacks, and Boost's need a newer Boost than
// Debian 12 has. Nothing may depend on their order.
#pragma once

#include <string>
#include <string_view>

#ifdef __EMSCRIPTEN__
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#else
#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#endif

namespace bmc {

#ifdef __EMSCRIPTEN__

template <class Key>
struct Hash : boost::hash<Key> {};
template <>
struct Hash<std::string> : boost::hash<std::string_view> {
  using is_transparent = void;
};
template <class Key, class Value>
using HashMap = boost::unordered_flat_map<Key, Value, Hash<Key>, std::equal_to<>>;
template <class Key>
using HashSet = boost::unordered_flat_set<Key, Hash<Key>, std::equal_to<>>;
using StringKey = std::string_view;

#else

template <class Key>
using Hash = absl::Hash<Key>;
template <class Key, class Value>
using HashMap = absl::flat_hash_map<Key, Value>;
template <class Key>
using HashSet = absl::flat_hash_set<Key>;
/// Looks a string up without copying it.
using StringKey = absl::string_view;

#endif

template <class Value>
std::size_t hash_of(const Value& value) {
  return Hash<Value>{}(value);
}

}  // namespace bmc
