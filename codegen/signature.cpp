#include "codegen/signature.h"

#include "codegen/plan.h"
#include "codegen/walk.h"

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

llvm::FunctionType *nativeType(llvm::LLVMContext &context, const ProcedureType &type,
                               bool hasLink) {
  llvm::Type *pointer = llvm::PointerType::getUnqual(context);
  llvm::Type *result = llvm::Type::getVoidTy(context);
  llvm::SmallVector<llvm::Type *> types;
  if (type.result != nullptr && isAggregate(*type.result))
    types.push_back(pointer);
  else if (type.result != nullptr)
    result = scalarType(context, *type.result);
  if (hasLink)
    types.push_back(pointer);
  for (const Parameter &parameter : type.parameters)
    appendParameterTypes(context, parameter, types);
  return llvm::FunctionType::get(result, types, false);
}

bool isAggregateByValue(const Parameter &parameter) {
  return parameter.passing == Passing::Value && isAggregate(*parameter.type) &&
         !parameter.type->is<OpenArrayType>();
}

} // namespace mpc::codegen
