#include "codegen/signature.h"

#include "codegen/plan.h"
#include "codegen/walk.h"

#include <llvm/IR/IRBuilder.h>

namespace mpc::codegen {

using namespace tree;

llvm::Type *scalarType(llvm::LLVMContext &context, const Type &type) {
  if (type.is<PointerType>() || type.is<ProcedureType>())
    return llvm::PointerType::getUnqual(context);
  if (type.is<RealType>())
    return type.size == 4 ? llvm::Type::getFloatTy(context) : llvm::Type::getDoubleTy(context);
  return llvm::IntegerType::get(context, 8 * type.size);
}

void appendParameterTypes(llvm::LLVMContext &context, const Parameter &parameter,
                          llvm::SmallVectorImpl<llvm::Type *> &types) {
  const bool isDirect = parameter.passing == Passing::Value && !isAggregate(*parameter.type);
  types.push_back(isDirect ? scalarType(context, *parameter.type)
                           : llvm::PointerType::getUnqual(context));
  if (parameter.passesBounds)
    types.append(openRank(*parameter.type), llvm::Type::getInt32Ty(context));
}

llvm::FunctionType *nativeType(llvm::LLVMContext &context, const ProcedureType &type, bool hasLink,
                               bool returnsJump) {
  llvm::Type *pointer = llvm::PointerType::getUnqual(context);
  llvm::Type *result = llvm::Type::getVoidTy(context);
  llvm::SmallVector<llvm::Type *> types;
  if (type.result != nullptr && isAggregate(*type.result))
    types.push_back(pointer);
  else if (type.result != nullptr)
    result = scalarType(context, *type.result);
  if (returnsJump)
    result = result->isVoidTy() ? pointer : llvm::StructType::get(result, pointer);
  if (hasLink)
    types.push_back(pointer);
  for (const Parameter &parameter : type.parameters)
    appendParameterTypes(context, parameter, types);
  return llvm::FunctionType::get(result, types, false);
}

llvm::Value *withJump(llvm::IRBuilderBase &builder, llvm::Value *result, llvm::Value *jump) {
  if (result == nullptr)
    return jump;
  llvm::Value *pair =
      llvm::PoisonValue::get(llvm::StructType::get(result->getType(), jump->getType()));
  return builder.CreateInsertValue(builder.CreateInsertValue(pair, result, 0), jump, 1);
}

bool isAggregateByValue(const Parameter &parameter) {
  return parameter.passing == Passing::Value && isAggregate(*parameter.type) &&
         !parameter.type->is<OpenArrayType>();
}

} // namespace mpc::codegen
