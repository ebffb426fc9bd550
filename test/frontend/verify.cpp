#include "test/frontend/verify.h"

#include <algorithm>
#include <set>

namespace mpc::test {
namespace {

using namespace tree;

bool areStoredAlike(const Type *a, const Type *b) {
  if (!a || !b || a->kind != b->kind || a->size != b->size)
    return false;
  return !a->is<OrdinalType>() ||
         a->cast<OrdinalType>().isSigned == b->cast<OrdinalType>().isSigned;
}

bool isDesignator(const Expr *expr) {
  if (const auto *field = expr->as<FieldRef>())
    return isDesignator(field->record);
  if (const auto *element = expr->as<Element>())
    return isDesignator(element->array);
  if (const auto *cast = expr->as<Reinterpret>())
    return cast->type->size == cast->operand->type->size && isDesignator(cast->operand);
  return expr->is<VariableRef>() || expr->is<Dereference>() || expr->is<Temporary>();
}

class Verifier {
public:
  std::string run(const Program &program) {
    std::set<std::string_view> names;
    for (const Module *module : program.modules) {
      require(names.insert(module->name).second, "module names are unique");
      for (const Variable *variable : module->variables)
        require(isSound(variable->type) && !variable->owner, "a module variable");
      for (const Procedure *procedure : module->procedures) {
        current = procedure;
        for (const Variable *local : procedure->locals)
          require(isSound(local->type) && local->owner == procedure, "a local");
        if (module->isImplemented)
          require(procedure->parameters.size() == procedure->type->parameters.size(), "parameters");
        if (procedure->role == Procedure::Role::Object)
          require(procedure->locals.size() == procedure->frame->fields.size(), "an object's frame");
        visit(procedure->body);
        visit(procedure->finally);
      }
    }
    return problem;
  }

private:
  bool require(bool holds, std::string_view promise) {
    if (!holds && problem.empty())
      problem = std::string(promise) + (current ? ", in " + std::string(current->name) : "");
    return problem.empty();
  }

  static bool isSound(const Type *type) {
    if (!type || type->is<ErrorType>())
      return false;
    const auto *ordinal = type->as<OrdinalType>();
    return !ordinal || ordinal->high - ordinal->low < Integer{1} << 8 * ordinal->size;
  }

  void visit(const Variable *variable) {
    if (require(variable, "a variable is present"))
      require(isInScope(variable->owner), "a variable is in scope");
  }

  bool isInScope(const Procedure *owner) const {
    const Procedure *scope = current;
    while (scope && scope != owner)
      scope = scope->parent;
    return scope == owner;
  }

  bool value(const Expr *expr) {
    return require(expr && isSound(expr->type), "an expression has a type") && visit(*expr);
  }
  bool value(const Expr *expr, const Type *type) {
    return value(expr) && require(areStoredAlike(expr->type, type), "values are stored alike");
  }
  bool ordinal(const Expr *expr, std::uint64_t size = 0) {
    return value(expr) &&
           require(expr->type->is<OrdinalType>() && (size == 0 || expr->type->size == size),
                   "an ordinal");
  }
  bool designator(const Expr *expr) {
    return value(expr) && require(isDesignator(expr), "a designator");
  }
  bool addressable(const Expr *expr) {
    return expr && expr->is<BytesConstant>() ? value(expr) : designator(expr);
  }

  bool visit(const Expr &expr) {
    if (const auto *constant = expr.as<OrdinalConstant>()) {
      const auto *type = expr.type->as<OrdinalType>();
      Integer count = Integer{1} << 8 * std::min<std::uint64_t>(expr.type->size, 8);
      Integer least = type && type->isSigned ? -count / 2 : 0;
      require(least <= constant->value && constant->value < least + count, "a constant fits");
    } else if (const auto *bytes = expr.as<BytesConstant>()) {
      require(bytes->bytes.size() <= expr.type->size, "bytes fit their type");
    } else if (const auto *procedure = expr.as<ProcedureRef>()) {
      require(!procedure->procedure->parent || expr.type->cast<ProcedureType>().isClosure,
              "only a closure is nested");
    } else if (const auto *let = expr.as<Let>()) {
      return value(let->operand) && value(let->value, expr.type);
    } else if (const auto *checked = expr.as<Checked>()) {
      return value(checked->operand, expr.type) && ordinal(checked->failure, 1);
    } else if (const auto *variable = expr.as<VariableRef>()) {
      visit(variable->variable);
    } else if (const auto *frame = expr.as<Frame>()) {
      require(isInScope(frame->procedure), "a frame is in scope");
    } else if (const auto *field = expr.as<FieldRef>()) {
      if (designator(field->record))
        require(field->offset + expr.type->size <= field->record->type->size, "a field is inside");
    } else if (const auto *element = expr.as<Element>()) {
      return designator(element->array) && ordinal(element->index);
    } else if (const auto *dereference = expr.as<Dereference>()) {
      return value(dereference->pointer) &&
             require(dereference->pointer->type->is<PointerType>(), "a pointer");
    } else if (const auto *temporary = expr.as<Temporary>()) {
      return value(temporary->value, expr.type);
    } else if (const auto *address = expr.as<AddressOf>()) {
      return addressable(address->operand);
    } else if (const auto *view = expr.as<OpenView>()) {
      return addressable(view->operand);
    } else if (const auto *bound = expr.as<UpperBound>()) {
      return designator(bound->array) && require(bound->array->type->is<OpenArrayType>(), "open");
    } else {
      visitOperation(expr);
    }
    return problem.empty();
  }

  void visitOperation(const Expr &expr) {
    if (const auto *unary = expr.as<Unary>()) {
      value(unary->operand);
      if (problem.empty() && unary->op != Unary::Op::Odd)
        require(areStoredAlike(unary->operand->type, expr.type), "an operand is like its result");
    } else if (const auto *binary = expr.as<Binary>()) {
      if (value(binary->left, expr.type))
        binary->op >= Binary::Op::ShiftLeft ? ordinal(binary->right)
                                            : value(binary->right, expr.type);
    } else if (const auto *comparison = expr.as<Comparison>()) {
      if (value(comparison->left))
        value(comparison->right, comparison->left->type);
    } else if (const auto *membership = expr.as<Membership>()) {
      if (ordinal(membership->element))
        value(membership->set);
    } else if (const auto *set = expr.as<SetValue>()) {
      for (const SetValue::Item &item : set->items)
        if (ordinal(item.low) && item.high)
          ordinal(item.high);
    } else if (const auto *aggregate = expr.as<Aggregate>()) {
      for (const Aggregate::Part &part : aggregate->parts)
        if (value(part.value))
          require(part.offset + part.count * part.value->type->size <= expr.type->size, "a part");
    } else if (const auto *convert = expr.as<Convert>()) {
      auto isNumber = [](const Type *type) {
        return type->is<OrdinalType>() || type->is<RealType>();
      };
      if (value(convert->operand))
        require(isNumber(expr.type) && isNumber(convert->operand->type), "numbers are converted");
    } else if (const auto *cast = expr.as<Reinterpret>()) {
      value(cast->operand);
    } else if (const auto *locked = expr.as<Locked>()) {
      visit(Admission{locked->gate, {}, locked->weight});
    } else if (const auto *call = expr.as<Call>()) {
      visit(*call);
    }
  }

  void visit(const Call &call) {
    if (!call.callee->is<ProcedureRef>() && !value(call.callee))
      return;
    if (call.link)
      value(call.link);
    else if (const auto *direct = call.callee->as<ProcedureRef>())
      require(isInScope(direct->procedure->parent), "a callee is in scope");
    const auto &type = call.callee->type->cast<ProcedureType>();
    if (!require(type.isVariadic ? call.arguments.size() >= type.parameters.size()
                                 : call.arguments.size() == type.parameters.size(),
                 "the number of arguments"))
      return;
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      const Expr *argument = call.arguments[i];
      if (i >= type.parameters.size()) {
        value(argument);
      } else if (value(argument, type.parameters[i].type)) {
        const auto *view = argument->as<OpenView>();
        require(type.parameters[i].type->is<OpenArrayType>() == (view != nullptr), "a view");
        if (type.parameters[i].passing != Passing::Value)
          require(isDesignator(view ? view->operand : argument), "an argument is a designator");
      }
    }
  }

  void visit(const Span &span) {
    if (require(span.variable, "a span has a variable") && ordinal(span.first))
      ordinal(span.last);
  }

  void visit(const Transfer &transfer) {
    if (!value(transfer.channel))
      return;
    const Type *message = transfer.channel->type->cast<ChannelType>().message;
    if (transfer.size) {
      if (ordinal(transfer.size, 4))
        value(transfer.data);
    } else if (transfer.isSend) {
      value(transfer.data, message);
    } else if (designator(transfer.data) && transfer.conversion) {
      value(transfer.conversion, transfer.data->type);
    } else if (problem.empty()) {
      require(areStoredAlike(transfer.data->type, message), "a message is like its receiver");
    }
  }

  void visit(const Admission &admission) {
    if (value(admission.gate) && require(admission.gate->type->is<GateType>(), "a gate"))
      ordinal(admission.weight, 4);
  }

  void visit(const std::optional<Statements> &statements) {
    if (statements)
      visit(*statements);
  }

  void visit(const Statements &statements) {
    for (const Stmt *statement : statements) {
      if (!require(statement && statement->location, "a statement has a place"))
        return;
      around.push_back(statement);
      visitSimple(*statement);
      visitStructured(*statement);
      visitConcurrent(*statement);
      around.pop_back();
    }
  }

  void visitSimple(const Stmt &statement) {
    if (const auto *assign = statement.as<Assign>()) {
      if (designator(assign->target))
        value(assign->value, assign->target->type);
    } else if (const auto *member = statement.as<SetMember>()) {
      if (designator(member->set))
        ordinal(member->element);
    } else if (const auto *evaluate = statement.as<Evaluate>()) {
      if (require(evaluate->value, "there is something to evaluate"))
        visit(*evaluate->value);
    } else if (const auto *bind = statement.as<Bind>()) {
      designator(bind->designator);
    } else if (const auto *exit = statement.as<Exit>()) {
      require(std::ranges::find(around, exit->target) != around.end(), "an Exit is inside");
    } else if (const auto *jump = statement.as<Goto>()) {
      const Procedure *owner = jump->target->owner;
      if (owner != current && require(jump->target->landing != 0, "a far Goto has a landing"))
        visit(owner->pendingLanding);
    } else if (const auto *result = statement.as<Return>()) {
      if (result->value || current->type->result)
        value(result->value, current->type->result);
    } else if (const auto *start = statement.as<Start>()) {
      if (designator(start->family))
        visit(*start->call);
    } else if (const auto *halt = statement.as<Halt>()) {
      ordinal(halt->status, 4);
    }
  }

  void visitStructured(const Stmt &statement) {
    if (const auto *choice = statement.as<If>()) {
      for (const If::Arm &arm : choice->arms)
        if (ordinal(arm.condition, 1))
          visit(arm.body);
      visit(choice->otherwise);
    } else if (const auto *selection = statement.as<Case>()) {
      ordinal(selection->selector);
      for (const Case::Arm &arm : selection->arms)
        visit(arm.body);
      visit(selection->otherwise);
    } else if (const auto *loop = statement.as<Loop>()) {
      for (const Expr *condition : {loop->whileTrue, loop->untilTrue})
        if (condition)
          ordinal(condition, 1);
      visit(loop->body);
    } else if (const auto *count = statement.as<For>()) {
      visit(count->span);
      visit(count->span.variable);
      visit(count->body);
    } else if (const auto *block = statement.as<Block>()) {
      visit(block->body);
    }
  }

  void visitConcurrent(const Stmt &statement) {
    if (const auto *init = statement.as<Init>()) {
      if (designator(init->target))
        ordinal(init->argument, 4);
    } else if (const auto *communicate = statement.as<Communicate>()) {
      visit(communicate->transfer);
    } else if (const auto *lock = statement.as<Lock>()) {
      visit(lock->admission);
      visit(lock->body);
      visit(lock->otherwise);
    } else if (const auto *alt = statement.as<Alt>()) {
      for (const Alternative &alternative : alt->alternatives)
        visit(alternative);
      visit(alt->otherwise);
    } else if (const auto *par = statement.as<Par>()) {
      for (const Par::Component &component : par->components)
        if (require(component.body->parent == current, "a component is nested") &&
            component.replicator)
          visit(*component.replicator);
    } else if (const auto *at = statement.as<At>()) {
      ordinal(at->processor, 8);
      visit(at->body);
    }
  }

  void visit(const Alternative &alternative) {
    if (alternative.replicator)
      visit(*alternative.replicator);
    if (alternative.condition)
      ordinal(alternative.condition, 1);
    if (alternative.event == Alternative::Event::Transfer)
      visit(alternative.transfer);
    else if (alternative.event == Alternative::Event::Lock)
      visit(alternative.admission);
    else if (alternative.event != Alternative::Event::Always)
      ordinal(alternative.time, 4);
    visit(alternative.body);
  }

  std::string problem;
  const Procedure *current = nullptr;
  std::vector<const Stmt *> around;
};

} // namespace

std::string verify(const tree::Program &program) { return Verifier().run(program); }

} // namespace mpc::test
