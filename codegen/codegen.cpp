#include "codegen/codegen.h"

#include "codegen/backend.h"
#include "codegen/batch_emitter.h"
#include "codegen/cycles.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/BLAKE3.h>
#include <llvm/Support/TimeProfiler.h>
#include <llvm/Target/TargetMachine.h>

namespace mpc::codegen {

namespace {

// In nodes, about 400 lines. A batch has a fixed cost, and inlines freely only within itself, so
// small modules go together.
constexpr unsigned leastBatchSize = 2500;

class LlvmBatch final : public Batch {
public:
  LlvmBatch(const Plan &plan, std::span<const tree::Module *const> members)
      : optimization(plan.options.optimization), sanitizer(plan.options.sanitizer),
        machine(createTargetMachine(plan.options)), module(members.back()->name, context) {
    const llvm::TimeTraceScope trace("Lower");
    context.setDiscardValueNames(true);
    module.setTargetTriple(machine->getTargetTriple().str());
    module.setDataLayout(machine->createDataLayout());
    module.setPICLevel(llvm::PICLevel::BigPIC);
    if (plan.isLibrary()) // Binding a symbol at its first call would overrun a small stack.
      module.setRtLibUseGOT();
    else
      module.setPIELevel(llvm::PIELevel::Large);
    BatchEmitter(plan, module, members).emit();
    if (plan.options.simulates)
      countCycles(module);
    // Without this the plain x86-64 is tuned for as the first of its kind.
    if (plan.options.cpu.starts_with("x86-64"))
      for (llvm::Function &function : module)
        function.addFnAttr("tune-cpu", "generic");
    // A compiler that is asked to check its stack bounds checks the rest of its work too.
    if (plan.options.stackCanaries && llvm::verifyModule(module, &llvm::errs()))
      llvm::report_fatal_error("mpc has generated invalid code");
  }

  std::string fingerprint() const override {
    const llvm::TimeTraceScope trace("Fingerprint");
    llvm::SmallString<0> text;
    llvm::raw_svector_ostream stream(text);
    llvm::WriteBitcodeToFile(module, stream);
    stream << optimization << machine->getTargetCPU() << machine->getTargetFeatureString();
    return llvm::toHex(llvm::BLAKE3::hash<20>(llvm::arrayRefFromStringRef(text)), true);
  }

  std::string emit(Output output) override {
    {
      const llvm::TimeTraceScope trace("Optimize");
      sanitize(module, sanitizer);
      optimize(module, *machine, optimization);
    }
    const llvm::TimeTraceScope trace("Generate");
    return generate(module, *machine, output);
  }

private:
  unsigned optimization;
  Sanitizer sanitizer;
  std::unique_ptr<llvm::TargetMachine> machine;
  llvm::LLVMContext context;
  llvm::Module module;
};

} // namespace

Generator::Generator(const tree::Program &program, const Sources &sources, const Options &options)
    : plan(std::make_unique<Plan>(program, sources, options)) {}

Generator::~Generator() = default;

bool Generator::isConcurrent() const { return plan->isConcurrent; }

std::vector<std::vector<const tree::Module *>> Generator::partition() const {
  struct Group {
    std::vector<const tree::Module *> modules;
    unsigned size = 0;
  };
  std::vector<Group> groups;
  Group small;
  for (const tree::Module *module : plan->program.modules) {
    if (!hasCode(module))
      continue;
    unsigned size = 0;
    for (const tree::Procedure *procedure : module->procedures)
      size += plan->of(*procedure).size;
    if (size >= leastBatchSize) {
      groups.push_back({{module}, size});
      continue;
    }
    small.modules.push_back(module);
    small.size += size;
    if (small.size >= leastBatchSize)
      groups.push_back(std::exchange(small, {}));
  }
  if (!small.modules.empty())
    groups.push_back(std::move(small));

  llvm::sort(groups, [](const Group &a, const Group &b) { return a.size > b.size; });
  std::vector<std::vector<const tree::Module *>> result;
  result.reserve(groups.size());
  for (Group &group : groups)
    result.push_back(std::move(group.modules));
  return result;
}

std::unique_ptr<Batch> Generator::lower(std::span<const tree::Module *const> modules) const {
  return std::make_unique<LlvmBatch>(*plan, modules);
}

} // namespace mpc::codegen
