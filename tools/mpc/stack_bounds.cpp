// Each function has a section of its own, so the sections are the nodes of the call graph and their
// R_X86_64_PLT32 relocations are its edges. LLVM's .stack_sizes sections give the frames. A
// function needs its frame, its return address, and the most that any callee needs.
//
// A global name is a node too, with no frame, whose callees are its definitions. So it does not
// matter which of several the linker chooses.
//
// A bound that is too small corrupts memory, while a missing one only costs a large stack. So in
// any doubt there is no bound.

#include "tools/mpc/stack_bounds.h"

#include "codegen/symbols.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Object/ELF.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/LEB128.h"

namespace mpc::driver {
namespace {

namespace symbols = codegen::symbols;
namespace elf = llvm::ELF;
using File = llvm::object::ELF64LEFile;
using Section = File::Elf_Shdr;
using Symbol = File::Elf_Sym;
using Relocation = File::Elf_Rela;

using Bytes = std::uint32_t;
constexpr Bytes unbounded = ~Bytes{0};
constexpr Bytes returnAddressSize = 8;

Bytes sum(std::uint64_t a, std::uint64_t b) {
  return std::min<std::uint64_t>(llvm::SaturatingAdd(a, b), unbounded);
}

class CallGraph {
public:
  using Node = std::uint32_t;

  // A function whose frame is not known yet.
  Node addFunction();
  Node nodeOfName(llvm::StringRef name);

  void setOwnNeed(Node function, Bytes need) { nodes[function].ownNeed = need; }
  void addCall(Node caller, Node callee) { nodes[caller].callees.push_back(callee); }
  void define(llvm::StringRef name, Node function);

  // The graph must be complete. All calls together take time linear in its size.
  Bytes needOf(Node root);

private:
  struct Entry {
    enum class State : std::uint8_t { New, Open, Done };

    Bytes ownNeed = unbounded;
    Bytes deepestCallee = 0;
    State state = State::New;
    std::vector<Node> callees; // Those that the search has yet to take.

    // A call of a function that is still open closes a cycle.
    Bytes need() const { return state == State::Done ? sum(ownNeed, deepestCallee) : unbounded; }
  };

  std::vector<Entry> nodes;
  llvm::StringMap<Node> names;
};

CallGraph::Node CallGraph::addFunction() {
  nodes.emplace_back();
  return nodes.size() - 1;
}

CallGraph::Node CallGraph::nodeOfName(llvm::StringRef name) {
  auto [entry, isNew] = names.try_emplace(name);
  if (isNew) {
    entry->second = addFunction();
    if (name.starts_with(symbols::operationPrefix))
      setOwnNeed(entry->second, 0);
    else if (name.starts_with(symbols::runtimePrefix) ||
             llvm::is_contained({"memcpy", "memmove", "memset", "memcmp", "bcmp"}, name))
      setOwnNeed(entry->second, symbols::leafAllowance);
  }
  return entry->second;
}

void CallGraph::define(llvm::StringRef name, Node function) {
  Node node = nodeOfName(name);
  setOwnNeed(node, 0);
  addCall(node, function);
}

Bytes CallGraph::needOf(Node root) {
  std::vector<Node> path = {root};
  while (!path.empty()) {
    Entry &entry = nodes[path.back()];
    if (entry.callees.empty()) {
      entry.state = Entry::State::Done;
      path.pop_back();
      continue;
    }
    entry.state = Entry::State::Open;
    const Entry &callee = nodes[entry.callees.back()];
    if (callee.state == Entry::State::New) {
      path.push_back(entry.callees.back());
      continue;
    }
    entry.deepestCallee = std::max(entry.deepestCallee, callee.need());
    entry.callees.pop_back();
  }
  return nodes[root].need();
}

// The four bytes that take a component's need.
struct Slot {
  char *address;
  CallGraph::Node component;
};

llvm::Error malformed(const llvm::Twine &what) { return llvm::createStringError(what); }

// Adds one object's functions and calls to the graph, and finds its slots.
class ObjectReader {
public:
  ObjectReader(const File &file, Object &object, CallGraph &graph, Calls calls)
      : file(file), object(object), graph(graph), calls(calls) {}

  llvm::Error read(std::vector<Slot> &slots);

private:
  struct Function {
    CallGraph::Node node;
    bool isAlone = true;     // Otherwise it may call others in its section with no relocation.
    bool isComponent = true; // Under each of its names, and so for the next.
    bool isGuard = true;
  };

  struct NamedSymbol {
    llvm::StringRef name;
    const Symbol *symbol;
    std::uint32_t section; // 0 if it is in none.
  };

  llvm::Error readSymbols();
  void addFunctions();
  llvm::Error readRelocations(const Section &table);
  llvm::Error readFrame(const Section &sizes, const Relocation &relocation);
  bool isCall(const Relocation &relocation) const;
  void addCall(const Function &caller, const NamedSymbol &target);
  llvm::Error findSlots(std::vector<Slot> &slots);

  const File &file;
  Object &object;
  CallGraph &graph;
  Calls calls;
  llvm::ArrayRef<Section> sections;
  std::vector<NamedSymbol> symbolTable;
  std::vector<std::optional<Function>> functionOfSection;
};

llvm::Error ObjectReader::read(std::vector<Slot> &slots) {
  if (llvm::Error error = file.sections().moveInto(sections))
    return error;
  if (llvm::Error error = readSymbols())
    return error;
  addFunctions();
  for (const Section &section : sections)
    if (section.sh_type == elf::SHT_RELA)
      if (llvm::Error error = readRelocations(section))
        return error;
  return findSlots(slots);
}

llvm::Error ObjectReader::readSymbols() {
  const Section *table = nullptr;
  llvm::ArrayRef<File::Elf_Word> longIndices; // For an object with 65,280 sections or more.
  for (const Section &section : sections) {
    if (section.sh_type == elf::SHT_SYMTAB)
      table = &section;
    else if (section.sh_type == elf::SHT_SYMTAB_SHNDX)
      if (llvm::Error error = file.getSHNDXTable(section).moveInto(longIndices))
        return error;
  }
  if (!table)
    return llvm::Error::success();

  File::Elf_Sym_Range all;
  llvm::StringRef strings;
  if (llvm::Error error = file.symbols(table).moveInto(all))
    return error;
  if (llvm::Error error = file.getStringTableForSymtab(*table).moveInto(strings))
    return error;
  for (const Symbol &symbol : all) {
    NamedSymbol named{{}, &symbol, 0};
    if (llvm::Error error = symbol.getName(strings).moveInto(named.name))
      return error;
    if (llvm::Error error = file.getSectionIndex(symbol, all, longIndices).moveInto(named.section))
      return error;
    if (named.section >= sections.size())
      return malformed("symbol " + named.name + " is in a section that does not exist");
    symbolTable.push_back(named);
  }
  return llvm::Error::success();
}

void ObjectReader::addFunctions() {
  functionOfSection.resize(sections.size());
  for (auto [name, symbol, section] : symbolTable) {
    if (section == 0 || symbol->getType() != elf::STT_FUNC)
      continue;
    std::optional<Function> &function = functionOfSection[section];
    if (!function)
      function = Function{graph.addFunction()};
    function->isAlone &= symbol->st_value == 0;
    function->isComponent &= name.ends_with(symbols::componentSuffix);
    function->isGuard &= name.ends_with(symbols::guardSuffix);
    if (symbol->getBinding() != elf::STB_LOCAL)
      graph.define(name, function->node);
  }
}

llvm::Error ObjectReader::readRelocations(const Section &table) {
  if (table.sh_info >= sections.size())
    return malformed("relocations apply to a section that does not exist");
  const Section &section = sections[table.sh_info];
  const std::optional<Function> &caller = functionOfSection[table.sh_info];
  llvm::StringRef name;
  if (llvm::Error error = file.getSectionName(section).moveInto(name))
    return error;
  bool holdsFrames = name == ".stack_sizes";
  if (!holdsFrames && (!caller || caller->isGuard))
    return llvm::Error::success();

  File::Elf_Rela_Range relocations;
  if (llvm::Error error = file.relas(table).moveInto(relocations))
    return error;
  for (const Relocation &relocation : relocations) {
    if (relocation.getSymbol(false) >= symbolTable.size())
      return malformed("a relocation names a symbol that does not exist");
    if (holdsFrames) {
      if (llvm::Error error = readFrame(section, relocation))
        return error;
    } else if (isCall(relocation)) {
      addCall(*caller, symbolTable[relocation.getSymbol(false)]);
    }
  }
  return llvm::Error::success();
}

// An entry of .stack_sizes is a function's address, then the size of its frame in ULEB128.
llvm::Error ObjectReader::readFrame(const Section &sizes, const Relocation &relocation) {
  const std::optional<Function> &function =
      functionOfSection[symbolTable[relocation.getSymbol(false)].section];
  if (!function || !function->isAlone)
    return llvm::Error::success();

  llvm::ArrayRef<std::uint8_t> contents;
  if (llvm::Error error = file.getSectionContents(sizes).moveInto(contents))
    return error;
  std::uint64_t offset = llvm::SaturatingAdd<std::uint64_t>(relocation.r_offset, 8);
  if (offset >= contents.size())
    return malformed("an entry of .stack_sizes is cut short");
  const char *problem = nullptr;
  std::uint64_t frame = llvm::decodeULEB128(&contents[offset], nullptr, contents.end(), &problem);
  if (problem)
    return malformed(problem);
  Bytes beyondFrame = returnAddressSize + (function->isGuard ? symbols::leafAllowance : 0);
  graph.setOwnNeed(function->node, sum(frame, beyondFrame));
  return llvm::Error::success();
}

// An address from the GOT may be loaded first and called later, so all but a variable's count.
bool ObjectReader::isCall(const Relocation &relocation) const {
  const std::uint32_t type = relocation.getType(false);
  const bool isThroughGot = type == elf::R_X86_64_GOTPCREL || type == elf::R_X86_64_GOTPCRELX ||
                            type == elf::R_X86_64_REX_GOTPCRELX;
  return type == elf::R_X86_64_PLT32 ||
         (calls == Calls::AlsoThroughGot && isThroughGot &&
          symbolTable[relocation.getSymbol(false)].symbol->getType() != elf::STT_OBJECT);
}

void ObjectReader::addCall(const Function &caller, const NamedSymbol &target) {
  if (target.symbol->getBinding() != elf::STB_LOCAL) {
    if (!target.name.ends_with(symbols::componentSuffix))
      graph.addCall(caller.node, graph.nodeOfName(target.name));
    return;
  }
  const std::optional<Function> &callee = functionOfSection[target.section];
  if (!callee || !callee->isComponent)
    graph.addCall(caller.node, callee ? callee->node : graph.addFunction());
}

llvm::Error ObjectReader::findSlots(std::vector<Slot> &slots) {
  llvm::StringMap<CallGraph::Node> localComponents;
  for (auto [name, symbol, section] : symbolTable)
    if (symbol->getBinding() == elf::STB_LOCAL && name.ends_with(symbols::componentSuffix))
      if (const std::optional<Function> &function = functionOfSection[section])
        localComponents[name] = function->node;

  for (auto [name, symbol, section] : symbolTable) {
    llvm::StringRef component = name;
    if (section == 0 || !component.consume_back(symbols::needSuffix) ||
        !component.ends_with(symbols::componentSuffix))
      continue;
    llvm::ArrayRef<std::uint8_t> contents;
    if (sections[section].sh_type == elf::SHT_PROGBITS)
      if (llvm::Error error = file.getSectionContents(sections[section]).moveInto(contents))
        return error;
    if (contents.size() < sizeof(Bytes) || symbol->st_value > contents.size() - sizeof(Bytes))
      return malformed(name + " lacks its 4 bytes");
    auto local = localComponents.find(component);
    slots.push_back({&object.bytes[sections[section].sh_offset + symbol->st_value],
                     local != localComponents.end() ? local->second : graph.nodeOfName(component)});
  }
  return llvm::Error::success();
}

// A quick test that is never wrong when it says no.
bool mayHaveSlots(const Object &object) {
  static const std::string suffix =
      std::string(symbols::componentSuffix).append(symbols::needSuffix);
  return llvm::StringRef(object.bytes).contains(suffix);
}

} // namespace

llvm::Error boundStacks(std::span<Object> objects, Calls calls) {
  if (llvm::none_of(objects, mayHaveSlots))
    return llvm::Error::success();

  CallGraph graph;
  std::vector<Slot> slots;
  for (Object &object : objects) {
    llvm::Expected<File> file = File::create(object.bytes);
    if (llvm::Error error =
            file ? ObjectReader(*file, object, graph, calls).read(slots) : file.takeError())
      return llvm::createFileError(object.name, std::move(error));
  }
  for (auto [address, component] : slots)
    if (Bytes need = graph.needOf(component); need != unbounded)
      llvm::support::endian::write32le(address, need);
  return llvm::Error::success();
}

} // namespace mpc::driver
