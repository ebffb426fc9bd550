// What types, expressions and statements have in common: a kind, and casts that test it.

#pragma once

#include <cassert>

namespace mpc::tree {

// Holds every value of every whole-number type.
using Integer = __int128;

template <typename KindType> struct Node {
  const KindType kind;

  explicit Node(KindType kind) : kind(kind) {}

  template <typename T> bool is() const { return T::hasKind(kind); }

  // Null if this is not a T.
  template <typename T> const T *as() const {
    return is<T>() ? static_cast<const T *>(this) : nullptr;
  }

  template <typename T> const T &cast() const {
    assert(is<T>());
    return static_cast<const T &>(*this);
  }
};

// The base of a class that stands for exactly one kind.
template <typename Base, auto Kind> struct Leaf : Base {
  Leaf() : Base(Kind) {}
  static bool hasKind(decltype(Kind) kind) { return kind == Kind; }
};

} // namespace mpc::tree
