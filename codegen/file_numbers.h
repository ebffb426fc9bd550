// Where the numbers of open files may get to. Some modules of the library name a file by a plain
// INTEGER or CARDINAL, which means nothing in another rank, and no type tells.
//
// The analysis follows copies: assignments, arguments, results and messages. It takes a record or
// an array as one place, and so all that pointers of one type point to, and all messages of one
// type.

#pragma once

#include "codegen/plan.h"

namespace mpc::codegen {

class FileNumbers {
public:
  explicit FileNumbers(const Plan &plan);

  bool mayBeIn(const tree::Variable &variable) const { return reached.contains(&variable); }
  bool mayBeResultOf(const tree::Procedure &function) const { return reached.contains(&function); }
  bool mayBeSentOn(const tree::ChannelType &channel) const {
    return reached.contains(messagesOf(channel));
  }

private:
  using Place = const void *;

  static Place messagesOf(const tree::ChannelType &channel);
  static Place placeOf(const tree::Expr &expr);

  void copy(Place from, Place to);
  void copy(const tree::Expr &from, Place to);
  void follow(const tree::Call &call);
  void follow(const tree::Expr &expr);
  void follow(const tree::Transfer &transfer);
  void follow(const tree::Statements &body, const tree::Procedure &owner);

  llvm::DenseMap<Place, std::vector<Place>> copies;
  llvm::DenseSet<Place> reached;
  std::vector<Place> open;
};

} // namespace mpc::codegen
